package dev.fourlink.internal.cli;

import dev.fourlink.internal.loading.InstalledJars;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The jar's main class, for {@code spark-submit} and {@code java -jar}. It loads {@link Main} with the libraries in
 * {@code lib} beside the jar. A {@code Class-Path} in the manifest would do that too, but the compiler would warn of it
 * in every project that depends on the jar.
 */
public final class JarMain {
    private JarMain() {}

    public static void main(String[] arguments) throws ReflectiveOperationException, MalformedURLException {
        List<Path> jars = InstalledJars.jars();
        var urls = new ArrayList<URL>();
        for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
        }
        // The compiler takes its class path from here.
        System.setProperty(
                "java.class.path", jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        InstalledJars.actAsLauncher();
        var loader = new OursFirst(urls.toArray(URL[]::new));
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass(InstalledJars.MAIN_CLASS)
                .getMethod("main", String[].class)
                .invoke(null, (Object) arguments);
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
