package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.ProcessFailedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's Java code, loaded: the top-level classes of a source file, or one class on a class path. */
final class Program {
    private final String name;
    private final List<Class<?>> classes = new ArrayList<>();

    private Program(String name, List<String> classNames, ClassLoader loader) {
        this.name = name;
        try {
            for (String className : classNames) {
                classes.add(Class.forName(className, false, loader));
            }
        } catch (ClassNotFoundException | LinkageError e) {
            throw new BadInputException(
                    name + ": is not a Java source file, nor a class that can be loaded from --classpath (" + e + ")",
                    e);
        }
        Thread.currentThread().setContextClassLoader(loader);
    }

    static boolean isSource(String program) {
        return program.endsWith(".java");
    }

    static Program compile(Path source, List<Path> classpath) {
        SourceCompiler.Compiled compiled = SourceCompiler.compile(source, jars(classpath));
        String stem = TextFiles.stem(source);
        List<String> ownNameFirst = compiled.topLevel().stream()
                .sorted(Comparator.comparing(className -> !("." + className).endsWith("." + stem)))
                .toList();
        return new Program(source.toString(), ownNameFirst, new Loader(classpath, compiled.classes()));
    }

    static Program load(String className, List<Path> classpath) {
        return new Program(className, List.of(className), new Loader(classpath, Map.of()));
    }

    /** Calls the static method of this name and type, if there is one. It may take the arguments as a {@code String[]}. */
    <T> Optional<T> call(String method, Class<T> type, String... arguments) {
        return find(
                        method,
                        found -> Modifier.isStatic(found.getModifiers()) && found.getReturnType() == type,
                        arguments)
                .map(found -> {
                    Object made = invoke(found, arguments);
                    if (made == null) {
                        throw new BadInputException(name + ": " + method + "() returned null");
                    }
                    return type.cast(made);
                });
    }

    /** The program's {@code main}, in any form that the JDK's launcher takes. */
    Optional<Runnable> findMain(String... arguments) {
        return find("main", found -> found.getReturnType() == void.class, arguments)
                .map(found -> () -> invoke(found, arguments));
    }

    private Optional<Method> find(String method, Predicate<Method> suitable, String[] arguments) {
        int preferredCount = arguments.length > 0 || method.equals("main") ? 1 : 0;
        return classes.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods())
                        .filter(found -> found.getName().equals(method) && suitable.test(found))
                        .filter(found -> found.getParameterCount() == 0
                                || Arrays.equals(found.getParameterTypes(), new Class<?>[] {String[].class}))
                        .sorted(Comparator.comparing(found -> found.getParameterCount() != preferredCount)))
                .findFirst();
    }

    private @Nullable Object invoke(Method method, String[] arguments) {
        String where = method.getDeclaringClass().getSimpleName() + "." + method.getName() + "()";
        if (method.getParameterCount() == 0
                && arguments.length > 0
                && !method.getName().equals("main")) {
            throw new BadInputException(name + ": " + where + " takes no arguments; give it a String[] parameter");
        }
        try {
            method.setAccessible(true);
            Object receiver = Modifier.isStatic(method.getModifiers()) ? null : instance(method.getDeclaringClass());
            return method.getParameterCount() == 0
                    ? method.invoke(receiver)
                    : method.invoke(receiver, (Object) arguments);
        } catch (InvocationTargetException | ExceptionInInitializerError e) {
            throw switch (e.getCause()) {
                case BadInputException ours -> ours;
                case DeadlockException ours -> ours;
                case ProcessFailedException ours -> ours;
                case null -> new Failures.ProgramFailure(where, e);
                case Throwable theirs -> new Failures.ProgramFailure(where, theirs);
            };
        } catch (ReflectiveOperationException e) {
            throw new BadInputException(name + ": " + where + " cannot be called: " + e, e);
        }
    }

    private static Object instance(Class<?> type) throws ReflectiveOperationException {
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    /** Expands each {@code folder/*}, as {@code java -cp} does. */
    private static List<Path> jars(List<Path> classpath) {
        var entries = new ArrayList<Path>();
        for (Path entry : classpath) {
            if (!entry.endsWith("*")) {
                entries.add(entry);
                continue;
            }
            try (Stream<Path> files = Files.list(entry.resolveSibling("."))) {
                files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(entries::add);
            } catch (IOException e) {
                throw new BadInputException("--classpath " + entry + ": " + TextFiles.reason(e), e);
            }
        }
        return entries;
    }

    private static final class Loader extends URLClassLoader {
        private final Map<String, byte[]> compiled;

        Loader(List<Path> classpath, Map<String, byte[]> compiled) {
            super(jars(classpath).stream().map(Loader::url).toArray(URL[]::new), Program.class.getClassLoader());
            this.compiled = compiled;
        }

        @Override
        protected Class<?> findClass(String className) throws ClassNotFoundException {
            byte[] code = compiled.get(className);
            return code == null ? super.findClass(className) : defineClass(className, code, 0, code.length);
        }

        private static URL url(Path entry) {
            try {
                return entry.toUri().toURL();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
