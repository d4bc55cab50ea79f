package dev.fourlink.internal.weave;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classes among which to look for those that extend some class. Their names have slashes.
 *
 * @param wholeProgram whether there are no others; if not, these are the ones of that class's package
 */
public record PeerClasses(Collection<String> names, boolean wholeProgram) {
    private static final String CLASS = ".class";

    /** Those in the same folder, or folder of a jar, as the class whose file this is. None if that is unknown. */
    public static PeerClasses beside(String name, @Nullable URL file) {
        try {
            if (file != null && file.getProtocol().equals("file")) {
                String inPackage = name.substring(0, name.lastIndexOf('/') + 1);
                try (Stream<Path> others = Files.list(Path.of(file.toURI()).resolveSibling("."))) {
                    return among(name, others.map(other -> inPackage + other.getFileName()));
                }
            }
            if (file != null && file.openConnection() instanceof JarURLConnection jar) {
                jar.setUseCaches(false);
                try (JarFile opened = jar.getJarFile()) {
                    return among(name, opened.stream().map(JarEntry::getName));
                }
            }
        } catch (IOException | URISyntaxException | IllegalArgumentException unreadable) {
            // With no peers, every call that could be overridden is taken to wait.
        }
        return among(name, Stream.empty());
    }

    /** Those of these files that are classes of that class's package. */
    public static PeerClasses among(String name, Stream<String> files) {
        int length = name.lastIndexOf('/') + 1;
        return new PeerClasses(
                files.filter(file -> file.endsWith(CLASS)
                                && file.lastIndexOf('/') + 1 == length
                                && file.regionMatches(0, name, 0, length))
                        .map(file -> file.substring(0, file.length() - CLASS.length()))
                        .toList(),
                false);
    }
}
