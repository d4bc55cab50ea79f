package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.OutsideThreads;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ThreadCreatorKind;
import dev.fourlink.internal.resume.Fallback;
import java.time.Duration;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;

/** What a program that expects a JVM of its own needs from a run: an end that waits for its threads, and an exit. */
public final class ProgramLifecycle {
    private static final Set<Thread> MEANT_AS_DAEMONS =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private ProgramLifecycle() {}

    /** The class loader of a program, which hears of its {@code System.exit}. */
    public interface Host extends ThreadCreatorKind.WatchingLoader {
        /** Returns whether this status fails the run, rather than ending it. */
        boolean exits(int status);
    }

    /**
     * Call at the end of {@code main}: waits, as the JVM would, for the threads that the program started. A process is
     * a daemon thread, and so are all that it makes, so it goes by whether the program asked for a daemon.
     */
    public static void awaitThreads() {
        Proc self = Proc.current("main");
        while (self.run().outsideThreads().started().stream()
                .filter(ProgramLifecycle::keepsJvmAlive)
                .anyMatch(thread -> self.run().scheduler().isLive() || !endsSoon(thread))) {
            self.run()
                    .requireLive(
                            self, "a thread of its own that outlives it", "Use JCSP's Parallel in place of threads");
            ThreadCalls.pause(self, Duration.ofMillis(2).toNanos());
        }
    }

    public static void exit(int status) {
        Proc self = Proc.currentOrNull();
        OutsideThreads.Origin origin = Proc.originOfThread();
        if (self == null && origin == null) {
            System.exit(status);
            return;
        }
        Class<?> caller = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type -> type != ProgramLifecycle.class)
                        .findFirst())
                .orElseThrow();
        boolean fails = caller.getClassLoader() instanceof Host host && host.exits(status);
        var failure = new IllegalStateException("the program exits with status " + status);
        if (self != null) {
            throw fails ? self.run().failNow(self, failure) : self.run().finishNow(self);
        }
        throw Objects.requireNonNull(origin)
                .endRun(
                        fails
                                ? new RunEnding.Failed(
                                        "thread " + Thread.currentThread().getName(), failure)
                                : new RunEnding.Finished());
    }

    /** Stands for {@code Runtime.exit} and {@code Runtime.halt}. */
    public static void exit(Runtime runtime, int status) {
        exit(status);
    }

    public static void noteDaemon(Object receiver, boolean daemon) {
        if (receiver instanceof Thread thread && daemon) {
            MEANT_AS_DAEMONS.add(thread);
        }
    }

    /** The threads of a pool that has just been closed take a moment to end. */
    private static boolean endsSoon(Thread thread) {
        Fallback.takeThread("waits for a thread");
        try {
            return thread.join(Duration.ofSeconds(1));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static boolean keepsJvmAlive(Thread thread) {
        boolean librarys = thread.getClass() != Thread.class
                && (thread.getClass().getModule().isNamed()
                        || thread.getClass().getName().startsWith("org.jcsp."));
        return !thread.isDaemon() || (!librarys && !MEANT_AS_DAEMONS.contains(thread));
    }
}
