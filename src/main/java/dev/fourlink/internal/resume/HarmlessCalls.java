package dev.fourlink.internal.resume;

import java.util.Map;
import java.util.Set;

/**
 * The unwoven methods that a woven process may call and stay woven. They neither block nor tell one thread from
 * another. One may call back into woven classes, whose original methods then answer for themselves.
 */
public final class HarmlessCalls {
    private static final Set<String> PACKAGES = Set.of(
            "java.math",
            "java.nio",
            "java.nio.charset",
            "java.text",
            "java.time",
            "java.time.format",
            "java.time.temporal",
            "java.util",
            "java.util.concurrent.atomic",
            "java.util.function",
            "java.util.random",
            "java.util.regex",
            "java.util.stream",
            "jdk.internal.random",
            "kotlin.collections",
            "kotlin.jvm.internal",
            "kotlin.ranges",
            "kotlin.text");

    private static final Set<String> BLOCKING_CLASSES =
            Set.of("java.util.Scanner", "java.util.ServiceLoader", "java.util.Timer");

    private static final Map<String, Set<String>> CLASSES = Map.of(
            "java.lang",
            Set.of(
                    "AbstractStringBuilder",
                    "Boolean",
                    "Byte",
                    "CharSequence",
                    "Character",
                    "Class",
                    "Comparable",
                    "Double",
                    "Enum",
                    "Float",
                    "IO",
                    "Integer",
                    "Iterable",
                    "Long",
                    "Math",
                    "Number",
                    "Object",
                    "Record",
                    "Short",
                    "StrictMath",
                    "String",
                    "StringBuffer",
                    "StringBuilder",
                    "Throwable"),
            "java.lang.invoke",
            Set.of("VarHandle"),
            "java.lang.ref",
            Set.of("Reference", "SoftReference", "WeakReference"),
            "java.lang.reflect",
            Set.of("Array"),
            "java.io",
            Set.of("ByteArrayInputStream", "ByteArrayOutputStream", "StringReader", "StringWriter"),
            "java.util.concurrent",
            Set.of(
                    "ConcurrentHashMap",
                    "ConcurrentLinkedDeque",
                    "ConcurrentLinkedQueue",
                    "ConcurrentMap",
                    "ConcurrentSkipListMap",
                    "ConcurrentSkipListSet",
                    "CopyOnWriteArrayList",
                    "CopyOnWriteArraySet",
                    "ThreadLocalRandom",
                    "TimeUnit"));

    private static final Set<String> BLOCKING_METHODS =
            Set.of("wait", "notify", "notifyAll", "sleep", "timedJoin", "timedWait", "readln");

    private static final Set<String> SYSTEM_METHODS = Set.of(
            "arraycopy", "currentTimeMillis", "getProperty", "getenv", "identityHashCode", "lineSeparator", "nanoTime");

    private HarmlessCalls() {}

    /** Takes a binary name, such as {@code java.util.Map$Entry}. A nested class goes by the one around it. */
    public static boolean includes(String className, String method) {
        int nested = className.indexOf('$');
        String outer = nested < 0 ? className : className.substring(0, nested);
        int dot = outer.lastIndexOf('.');
        String inPackage = outer.substring(0, Math.max(0, dot));
        if (outer.equals("java.lang.System")) {
            return nested < 0 && SYSTEM_METHODS.contains(method);
        }
        return !BLOCKING_METHODS.contains(method)
                && !method.startsWith("parallel")
                && ((PACKAGES.contains(inPackage) && !BLOCKING_CLASSES.contains(outer))
                        || CLASSES.getOrDefault(inPackage, Set.of()).contains(outer.substring(dot + 1))
                        || (outer.startsWith("java.") && (outer.endsWith("Exception") || outer.endsWith("Error"))));
    }
}
