package dev.fourlink.internal.weave;

import dev.fourlink.internal.resume.Twins;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/** The code of woven classes as it runs, which for a class that is woven as it loads is in no file. */
public final class WovenCode {
    private static final Map<ClassLoader, Map<String, byte[]>> NOTED = Collections.synchronizedMap(new WeakHashMap<>());

    private WovenCode() {}

    /** The loader is about to define a class with this binary name and this code. */
    public static void note(ClassLoader loader, String name, byte[] code) {
        NOTED.computeIfAbsent(loader, _ -> new ConcurrentHashMap<>()).put(name, code);
    }

    /** The code that has been noted for a loader's classes, by their names. */
    public static Map<String, byte[]> of(ClassLoader loader) {
        return NOTED.getOrDefault(loader, Map.of());
    }

    /** Empty if the class is not woven. */
    public static Optional<byte[]> of(Class<?> type) {
        if (!Twins.isWoven(type)) {
            return Optional.empty();
        }
        byte[] noted = of(type.getClassLoader()).get(type.getName());
        if (noted != null) {
            return Optional.of(noted);
        }
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return Optional.ofNullable(in == null ? null : in.readAllBytes())
                    .filter(code -> Weaver.isWoven(ClassFile.of().parse(code)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
