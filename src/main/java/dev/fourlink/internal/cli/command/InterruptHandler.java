package dev.fourlink.internal.cli.command;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/**
 * On Ctrl-C: interrupts the command, and gives it time to unwind its processes, stop its hosts and remove its drafts.
 */
public final class InterruptHandler {
    private static final int SECONDS_TO_UNWIND = 5;
    private static final int SECONDS_TO_WRITE = 60;

    private static volatile boolean unanswered;
    private static volatile boolean writing;
    private static volatile boolean leftToParent;

    private InterruptHandler() {}

    /** Runs the JVM's one command on this thread. */
    public static int guard(IntSupplier command) {
        var over = new CountDownLatch(1);
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(main, over), "fourlink-shutdown"));
        try {
            return command.getAsInt();
        } finally {
            over.countDown();
        }
    }

    /**
     * Whether the command has been interrupted. Whatever then goes wrong, such as a compilation, is most likely due to
     * that.
     */
    public static boolean isInterrupted() {
        return unanswered || Thread.currentThread().isInterrupted();
    }

    /**
     * A terminal's Ctrl-C reaches a child JVM too. That goes on for a moment, so that its parent can stop it in order.
     */
    static void leaveToParent() {
        leftToParent = true;
    }

    /** The command has stopped its run, and goes on to write what it has. */
    static void answer() {
        writing = true;
        unanswered = false;
        Thread.interrupted();
    }

    private static void interrupt(Thread main, CountDownLatch over) {
        if (!leftToParent && over.getCount() > 0) {
            unanswered = true;
            main.interrupt();
        }
        try {
            var _ = over.await(SECONDS_TO_UNWIND, TimeUnit.SECONDS)
                    || (writing && over.await(SECONDS_TO_WRITE, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
