package dev.fourlink.internal.build;

import dev.fourlink.internal.jcsp.JcspTransformer;
import dev.fourlink.internal.resume.Twins;
import dev.fourlink.internal.rewriting.ClassRenamer;
import dev.fourlink.internal.rewriting.WeavingTransformer;
import dev.fourlink.internal.weave.ClassSource;
import dev.fourlink.internal.weave.Weaver;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jcsp.lang.Skip;

/**
 * A copy of the part of JCSP that runs on the kernel, with its delegates and woven. It goes before JCSP's jar on the
 * class path.
 */
final class WovenJcsp {
    private WovenJcsp() {}

    static SequencedMap<String, byte[]> classes() throws IOException {
        SequencedMap<String, byte[]> files = ClassArchive.read(jar());
        ClassSource source = ClassArchive.source(files, WovenJcsp.class.getClassLoader());
        var woven = new LinkedHashMap<String, byte[]>();
        files.forEach((file, code) -> {
            if (file.endsWith(ClassArchive.CLASS)
                    && WeavingTransformer.isWovenInJcsp(file)
                    && !file.contains("Fourlink")) {
                byte[] changed = Weaver.weave(JcspTransformer.rewrite(ClassArchive.className(file), code), source);
                if (ClassRenamer.mentions(changed, Twins.MARK)) {
                    woven.put(file, changed);
                }
            }
        });
        return woven;
    }

    /** Under the launcher that is a woven copy already. */
    private static Path jar() throws IOException {
        try {
            return Path.of(Skip.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException("JCSP's jar cannot be found", e);
        }
    }
}
