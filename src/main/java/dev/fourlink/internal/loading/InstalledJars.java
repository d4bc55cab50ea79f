package dev.fourlink.internal.loading;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The jars that this JVM runs Fourlink from, and what another JVM needs to do the same. */
public final class InstalledJars {
    public static final String MAIN_CLASS = "dev.fourlink.internal.cli.Main";

    private InstalledJars() {}

    /**
     * For a JVM that the launcher did not start, but that runs only our command: lets JCSP be rewritten, if it can be.
     */
    public static void actAsLauncher() {
        if (Object.class.getModule().isOpen("java.lang", InstalledJars.class.getModule())) {
            System.setProperty("fourlink.launcher", "true");
        }
    }

    /** Our jar, the woven copy of JCSP, and our libraries. */
    public static List<Path> jars() {
        try {
            Path own = Path.of(InstalledJars.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            try (Stream<Path> libraries = Files.isDirectory(own.resolveSibling("lib"))
                    ? Files.list(own.resolveSibling("lib"))
                    : Stream.empty()) {
                return Stream.concat(Stream.of(own, own.resolveSibling("woven-jcsp.jar")), libraries.sorted())
                        .filter(Files::isRegularFile)
                        .toList();
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("the jar's own folder cannot be read", e);
        }
    }
}
