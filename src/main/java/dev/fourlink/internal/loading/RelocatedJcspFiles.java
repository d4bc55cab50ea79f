package dev.fourlink.internal.loading;

import dev.fourlink.internal.rewriting.JcspPackages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Set;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;

/**
 * Shows the compiler JCSP 1.1-rc5 under the package names of later releases, unless the program brings such a release.
 */
final class RelocatedJcspFiles extends ForwardingJavaFileManager<JavaFileManager> {
    RelocatedJcspFiles(JavaFileManager files) {
        super(files);
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location place, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        Iterable<JavaFileObject> own = super.list(place, packageName, kinds, recurse);
        if (place != StandardLocation.CLASS_PATH || !packageName.startsWith("jcsp.")) {
            return own;
        }
        var files = new LinkedHashMap<String, JavaFileObject>();
        own.forEach(file -> files.putIfAbsent(super.inferBinaryName(place, file), file));
        String folder = packageName.replace('.', '/');
        String inRc5 = JcspPackages.inRc5(folder + "/").replaceFirst("/$", "").replace('/', '.');
        for (JavaFileObject file : super.list(place, inRc5, Set.of(JavaFileObject.Kind.CLASS), false)) {
            String name = packageName + super.inferBinaryName(place, file).substring(inRc5.length());
            files.putIfAbsent(name, new Renamed(file, name, folder));
        }
        return files.values();
    }

    @Override
    public String inferBinaryName(Location place, JavaFileObject file) {
        return file instanceof Renamed renamed ? renamed.name : super.inferBinaryName(place, file);
    }

    private static final class Renamed extends SimpleJavaFileObject {
        private final JavaFileObject original;
        private final String name;
        private final String folder;

        Renamed(JavaFileObject original, String name, String folder) {
            super(URI.create("memory:/" + name.replace('.', '/') + Kind.CLASS.extension), Kind.CLASS);
            this.original = original;
            this.name = name;
            this.folder = folder;
        }

        @Override
        public InputStream openInputStream() throws IOException {
            try (InputStream code = original.openInputStream()) {
                return new ByteArrayInputStream(JcspPackages.asLaterRelease(code.readAllBytes(), folder));
            }
        }
    }
}
