package dev.fourlink.internal.cli;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The jar's main class, for {@code spark-submit} and {@code java -jar}. It loads {@link Main} with the libraries in {@code lib} beside the jar. A {@code
 * Class-Path} in the manifest would do that too, but the compiler would warn of it in every project that depends on the jar.
 */
public final class JarMain {
    private JarMain() {}

    public static void main(String[] arguments) throws ReflectiveOperationException, MalformedURLException {
        List<Path> jars = jars();
        var urls = new ArrayList<URL>();
        for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
        }
        // The compiler takes its class path from here.
        System.setProperty(
                "java.class.path", jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        actAsLauncher();
        var loader = new OursFirst(urls.toArray(URL[]::new));
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass(JarMain.class.getPackageName() + ".Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) arguments);
    }

    /** For a JVM that the launcher did not start, but that runs only our command: lets JCSP be rewritten, if it can be. */
    static void actAsLauncher() {
        if (Object.class.getModule().isOpen("java.lang", JarMain.class.getModule())) {
            System.setProperty("fourlink.launcher", "true");
        }
    }

    /** Our jar, and its libraries. */
    static List<Path> jars() {
        try {
            Path own = Path.of(JarMain.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            try (Stream<Path> libraries = Files.isDirectory(own.resolveSibling("lib"))
                    ? Files.list(own.resolveSibling("lib"))
                    : Stream.empty()) {
                return Stream.concat(Stream.of(own), libraries.sorted())
                        .filter(Files::isRegularFile)
                        .toList();
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("the jar's own folder cannot be read", e);
        }
    }

    /** Its parent can see our jar, but not our libraries. */
    private static final class OursFirst extends URLClassLoader {
        OursFirst(URL[] jars) {
            super(jars, JarMain.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("dev.fourlink.") && !name.startsWith("org.jcsp.")) {
                return super.loadClass(name, resolve);
            }
            synchronized (getClassLoadingLock(name)) {
                Class<?> loaded = findLoadedClass(name);
                return loaded != null ? loaded : findClass(name);
            }
        }
    }
}
