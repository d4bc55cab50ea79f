package dev.fourlink.internal.loading;

import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.ProcessFailedException;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jcsp.lang.FourlinkBridge;
import org.jspecify.annotations.Nullable;

/** What a {@code main} that the build step has woven calls first. */
public final class WovenMain {
    private static final int FAILED = 1;
    private static final int DEADLOCKED = 3;

    private WovenMain() {}

    /**
     * If the JVM itself has called {@code main}, runs that again as a process of a live run, and returns true when the
     * run has ended.
     *
     * @param receiver null if it is static
     * @param arguments null if it takes none
     */
    public static boolean runsOnKernel(Class<?> owner, @Nullable Object receiver, String @Nullable [] arguments)
            throws NoSuchMethodException {
        if (StackWalker.getInstance().walk(frames -> frames.limit(3).count()) > 2) {
            return false;
        }
        if (!FourlinkBridge.isJcspRewritten()) {
            System.err.println(
                    "fourlink: warning: this program runs on stock JCSP, as JCSP's jar comes before the woven classes on the class path");
            return false;
        }
        Method main =
                arguments == null ? owner.getDeclaredMethod("main") : owner.getDeclaredMethod("main", String[].class);
        try {
            Machine.live()
                    .run(
                            owner.getSimpleName(),
                            new MainMethod(main, () -> receiver, Objects.requireNonNullElse(arguments, new String[0]))
                                    .asProgram());
        } catch (DeadlockException deadlock) {
            System.err.println(deadlock.getMessage());
            System.exit(DEADLOCKED);
        } catch (ProcessFailedException failure) {
            failure.printStackTrace();
            System.exit(FAILED);
        }
        return true;
    }
}
