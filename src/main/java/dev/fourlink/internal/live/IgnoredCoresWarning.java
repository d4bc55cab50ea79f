package dev.fourlink.internal.live;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Says, once, that a choice of cores or a placement cannot be followed on the JDK's scheduler. */
public final class IgnoredCoresWarning {
    private static final String WARNING =
            "the JDK's scheduler is in use, so the number of threads and the placement are ignored. "
                    + "Fourlink's own needs -javaagent:fourlink.jar, or --add-opens java.base/java.lang=ALL-UNNAMED";
    private static final AtomicBoolean TOLD = new AtomicBoolean();

    private IgnoredCoresWarning() {}

    /** Logs the warning if it is true, unless it has been given in this JVM. */
    public static void logOnce() {
        if (!ThreadCarriers.tuned() && !TOLD.getAndSet(true)) {
            System.getLogger("dev.fourlink").log(System.Logger.Level.WARNING, WARNING);
        }
    }

    /** Gives the warning, if it is true, to a caller that will show it in place of the log. */
    public static void tell(Consumer<String> warnings) {
        if (!ThreadCarriers.tuned()) {
            TOLD.set(true);
            warnings.accept(WARNING);
        }
    }
}
