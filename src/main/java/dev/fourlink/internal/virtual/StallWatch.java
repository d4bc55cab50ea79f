package dev.fourlink.internal.virtual;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.internal.kernel.Frames;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Run;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;

/**
 * Notices a process that holds the baton while it waits outside the kernel. Nothing else can run meanwhile, so if it waits
 * for another process the run would hang. One that spins cannot be told from one that computes, so it only draws a warning.
 */
public final class StallWatch {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration LONG_TURN = Duration.ofSeconds(10);
    private static final Set<String> WAITS = Set.of("wait", "sleep", "join");

    private final Run run;
    private final Baton baton;
    private long turnsSeen = -1;
    private long turnSince;
    private long waitingSince;
    private boolean warned;

    public StallWatch(Run run, Baton baton) {
        this.run = run;
        this.baton = baton;
    }

    /** Called by the supervisor. */
    public void look() {
        Proc holder = baton.holder();
        Thread thread = holder == null ? null : holder.thread();
        long now = System.nanoTime();
        if (holder == null || thread == null || baton.turns() != turnsSeen) {
            turnsSeen = baton.turns();
            turnSince = now;
            waitingSince = now;
        } else if (isWaiting(thread)) {
            refuseIfHopeless(holder, thread, now - waitingSince);
        } else {
            waitingSince = now;
            if (!warned && now - turnSince > LONG_TURN.toNanos() && baton.hasRivals() && !isScheduling(thread)) {
                warned = true;
                warn(holder, thread);
            }
        }
    }

    /** The holder also runs the machine's own events, of which long work on a shared processor has many. */
    private static boolean isScheduling(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(EventLoop.class.getName()));
    }

    /** It passes {@code System.err} by, as searches and sweeps silence that. */
    private static void warn(Proc holder, Thread thread) {
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8)
                .println(
                        "warning: process '" + holder.name() + "' has held the machine for " + LONG_TURN.toSeconds()
                                + " s"
                                + Frames.at(thread)
                                + ", and no other can run meanwhile. If it spins until another acts, it will never stop: wait on a channel or a Timer, or run the network live");
    }

    private void refuseIfHopeless(Proc holder, Thread thread, long waited) {
        String who = "process '" + holder.name() + "' ";
        String stock = stockClass(thread.getStackTrace());
        if (!stock.isEmpty()) {
            run.refuse(
                    who + "waits in JCSP's own " + stock,
                    thread,
                    "Add the agent (-javaagent:fourlink.jar), use the network's channels with Par, Alt and Timer");
        } else if (waited > PATIENCE.toNanos()) {
            run.refuse(
                    who + "has waited outside the kernel for " + PATIENCE.toSeconds() + " s, holding up all the others",
                    thread,
                    "Wait on a channel or a Timer");
        }
    }

    private static boolean isWaiting(Thread thread) {
        return switch (thread.getState()) {
            case WAITING, TIMED_WAITING, BLOCKED -> true;
            case NEW, RUNNABLE, TERMINATED -> false;
        };
    }

    /** The outermost JCSP class in the call that is waiting, or nothing if the wait is not JCSP's. The thread may have moved on since its state was read, so the stack must show the wait itself. */
    static String stockClass(StackTraceElement[] stack) {
        if (Arrays.stream(stack)
                .takeWhile(frame -> isJdks(frame.getClassName()))
                .map(StackTraceElement::getMethodName)
                .noneMatch(WAITS::contains)) {
            return "";
        }
        return Arrays.stream(stack)
                .map(StackTraceElement::getClassName)
                .dropWhile(StallWatch::isJdks)
                .takeWhile(name -> name.startsWith("org.jcsp.lang."))
                .reduce((_, outer) -> outer)
                .map(name -> name.substring(name.lastIndexOf('.') + 1))
                .orElse("");
    }

    private static boolean isJdks(String className) {
        return className.startsWith("java.") || className.startsWith("jdk.");
    }
}
