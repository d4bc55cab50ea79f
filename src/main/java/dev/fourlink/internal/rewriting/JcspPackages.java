package dev.fourlink.internal.rewriting;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JCSP 1.1.x and 1.2 have their classes under {@code jcsp}, and 1.1-rc5 has the same under {@code org.jcsp}. Only rc5
 * is on the kernel, so a program's references to the one become references to the other. Names here are internal, with
 * slashes.
 */
public final class JcspPackages {
    /** These are always rc5's. Of the rest, such as the network packages, a program keeps any that it brings. */
    private static final Pattern ALWAYS_OURS = Pattern.compile("jcsp/(lang|util|plugNplay|awt)/.*");

    private static final String USER_IO = "jcsp/userIO/";
    private static final String USER_IO_IN_RC5 = "org/jcsp/demos/util/";
    private static final Map<String, Boolean> IN_RC5 = new ConcurrentHashMap<>();

    private JcspPackages() {}

    /**
     * The class of rc5 that takes this one's place, if any does. {@code brought} says which classes the program has.
     */
    public static Optional<String> substitute(String name, Predicate<String> brought) {
        return Optional.of(name)
                .filter(_ -> name.startsWith("jcsp/"))
                .map(JcspPackages::inRc5)
                .filter(ours -> IN_RC5.computeIfAbsent(ours, JcspPackages::exists))
                .filter(_ -> ALWAYS_OURS.matcher(name).matches() || !brought.test(name));
    }

    /** What a program gives {@code Class.forName}, with rc5's class in place of a later release's. */
    public static @Nullable String binaryName(@Nullable String name) {
        return name == null || !name.startsWith("jcsp.")
                ? name
                : substitute(name.replace('.', '/'), _ -> true)
                        .map(ours -> ours.replace('/', '.'))
                        .orElse(name);
    }

    /** A program's class, with its references to JCSP turned to rc5. Returns the same array if it has none. */
    public static byte[] relocate(byte[] code, Predicate<String> brought) {
        return ClassRenamer.rename(
                code, "jcsp/", name -> substitute(name, brought).orElse(name));
    }

    /** Where rc5 has this class of a later release; or this package, if the name ends with a slash. */
    public static String inRc5(String name) {
        return name.startsWith(USER_IO) ? USER_IO_IN_RC5 + name.substring(USER_IO.length()) : "org/" + name;
    }

    /** One of rc5's classes, as a later release has it in this package. It is good only to compile against. */
    public static byte[] asLaterRelease(byte[] code, String inPackage) {
        String from = inRc5(inPackage + "/");
        return ClassRenamer.rename(
                code,
                "org/jcsp/",
                name -> name.startsWith(from)
                        ? inPackage + "/" + name.substring(from.length())
                        : name.substring("org/".length()));
    }

    private static boolean exists(String name) {
        return JcspPackages.class.getResource("/" + name + ".class") != null;
    }
}
