package dev.fourlink.internal.resume;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** What woven code calls before it does something for which a process needs a thread. Elsewhere these do nothing. */
public final class Fallback {
    private Fallback() {}

    /** The reason reads as in {@code calls Lock.lock}. */
    public static void takeThread(String reason) {
        Runner runner = Runner.ofCaller();
        if (runner != null && runner.current != null) {
            runner.current.takeThread(reason);
        }
    }

    /**
     * For Fourlink's own code, whose calls get no checks: it is about to call this interface's methods on an object
     * that may be the user's.
     */
    public static void beforeCalling(@Nullable Object receiver, Class<?> type) {
        if (receiver == null
                || receiver.getClass().getProtectionDomain() == Fallback.class.getProtectionDomain()
                || Runner.ofCaller() == null) {
            return;
        }
        for (Method method : type.getMethods()) {
            if (!Modifier.isStatic(method.getModifiers())) {
                Twins.target(
                                receiver.getClass(),
                                method.getName(),
                                Twins.typeOf(method).toMethodDescriptorString())
                        .prepare();
            }
        }
    }

    /** The caller is about to enter a monitor. */
    public static void locks() {
        Runner runner = Runner.ofCaller();
        if (runner != null && runner.holdsUpOthersIfBlocked()) {
            takeThread("enters a monitor");
        }
    }

    /** Any stream but the standard ones may be a pipe or a socket. */
    public static void prints(@Nullable Object stream) {
        if (stream != System.out && stream != System.err) {
            takeThread("prints to a stream of its own");
        }
    }

    /** Names a call for {@link #takeThread}. The class's name may have dots or slashes. */
    public static String calling(String className, String method) {
        String simple = className.substring(Math.max(className.lastIndexOf('.'), className.lastIndexOf('/')) + 1);
        return method.equals("<init>") ? "constructs a " + simple : "calls " + simple + "." + method;
    }
}
