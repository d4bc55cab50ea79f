package dev.fourlink.internal.stock;

import dev.fourlink.internal.kernel.Proc;
import java.time.Duration;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import org.jcsp.lang.ProcessInterruptedException;

/**
 * What a program that expects a JVM of its own needs from a run. The command line loads its classes through {@link ProgramRewriter}, which sends their calls of
 * {@code Thread.sleep} and {@code System.exit} here.
 */
public final class PlainProgram {
    private static final Set<Thread> MEANT_AS_DAEMONS =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private static final Duration SPIN = Duration.ofNanos(100_000);

    private PlainProgram() {}

    /** The class loader of a program, which hears of its {@code System.exit}. */
    public interface Host {
        /** Returns whether this status fails the run, rather than ending it. */
        boolean exits(int status);
    }

    /**
     * Call at the end of {@code main}: waits, as the JVM would, for the threads that the program started. A process is a daemon thread, and so are all that it
     * makes, so it goes by whether the program asked for a daemon.
     */
    public static void awaitThreads() {
        Proc self = Proc.current("main");
        while (self.run().outsiders().started().stream().anyMatch(PlainProgram::keepsJvmAlive)) {
            self.run()
                    .requireLive(
                            self, "a thread of its own that outlives it", "Use JCSP's Parallel in place of threads");
            self.sleep(Duration.ofMillis(2).toNanos());
        }
    }

    public static void sleep(long millis) throws InterruptedException {
        sleep(millis, 0);
    }

    public static void sleep(long millis, int nanos) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        sleep(Duration.ofMillis(millis).plusNanos(nanos));
    }

    public static void sleep(TimeUnit unit, long length) throws InterruptedException {
        sleep(Duration.ofNanos(unit.toNanos(length)));
    }

    public static void sleep(Duration length) throws InterruptedException {
        Proc self = Proc.currentOrNull();
        try {
            if (self == null) {
                Thread.sleep(length);
            } else {
                self.sleep(TimeUnit.NANOSECONDS.convert(length));
            }
        } catch (ProcessInterruptedException e) {
            throw (InterruptedException) new InterruptedException("sleep interrupted").initCause(e);
        }
    }

    public static void exit(int status) {
        Proc self = Proc.currentOrNull();
        if (self == null) {
            System.exit(status);
            return;
        }
        Class<?> caller = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type -> type != PlainProgram.class)
                        .findFirst())
                .orElseThrow();
        throw caller.getClassLoader() instanceof Host host && host.exits(status)
                ? self.run().failNow(self, new IllegalStateException("the program exits with status " + status))
                : self.run().finishNow(self);
    }

    /** Stands for {@code Runtime.exit} and {@code Runtime.halt}. */
    public static void exit(Runtime runtime, int status) {
        exit(status);
    }

    /** Stands for {@code Thread.yield} and {@code Thread.onSpinWait}. Where processes take turns, a spinner must give up its turn and let time pass. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static void spin() {
        Proc self = Proc.currentOrNull();
        if (self == null || self.run().scheduler().isLive()) {
            Thread.yield();
        } else {
            self.sleep(SPIN.toNanos());
        }
    }

    public static void noteDaemon(Object receiver, boolean daemon) {
        if (receiver instanceof Thread thread && daemon) {
            MEANT_AS_DAEMONS.add(thread);
        }
    }

    private static boolean keepsJvmAlive(Thread thread) {
        boolean librarys = thread.getClass() != Thread.class
                && (thread.getClass().getModule().isNamed()
                        || thread.getClass().getName().startsWith("org.jcsp."));
        return !thread.isDaemon() || (!librarys && !MEANT_AS_DAEMONS.contains(thread));
    }
}
