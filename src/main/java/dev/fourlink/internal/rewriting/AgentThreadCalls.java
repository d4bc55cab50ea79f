package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.kernel.process.OutsideActivity;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.resume.Fallback;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * The {@link ThreadCalls} of a class that the agent has rewritten. They differ from the JDK's only in a plain JCSP
 * program whose time is not real, so a described network gives the same times with the agent as without.
 */
public final class AgentThreadCalls {
    private static final String SLEEPS = "calls Thread.sleep";

    private AgentThreadCalls() {}

    public static void sleep(long millis) throws InterruptedException {
        sleep(millis, 0);
    }

    public static void sleep(long millis, int nanos) throws InterruptedException {
        if (applies()) {
            ThreadCalls.sleep(millis, nanos);
        } else {
            Fallback.takeThread(SLEEPS);
            Thread.sleep(millis, nanos);
        }
    }

    public static void sleep(TimeUnit unit, long length) throws InterruptedException {
        if (applies()) {
            ThreadCalls.sleep(unit, length);
        } else {
            Fallback.takeThread(SLEEPS);
            unit.sleep(length);
        }
    }

    public static void sleep(Duration length) throws InterruptedException {
        if (applies()) {
            ThreadCalls.sleep(length);
        } else {
            Fallback.takeThread(SLEEPS);
            Thread.sleep(length);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck")
    public static void yieldNow() {
        if (applies()) {
            ThreadCalls.spin();
        } else {
            Fallback.takeThread("calls Thread.yield");
            Thread.yield();
        }
    }

    public static void onSpinWait() {
        if (applies()) {
            ThreadCalls.spin();
        } else {
            Thread.onSpinWait();
        }
    }

    public static long currentTimeMillis() {
        return applies() ? ThreadCalls.currentTimeMillis() : System.currentTimeMillis();
    }

    public static long nanoTime() {
        return applies() ? ThreadCalls.nanoTime() : System.nanoTime();
    }

    private static boolean applies() {
        Proc self = OutsideActivity.isEverWatched() ? Proc.currentOrNull() : null;
        return self != null
                && self.run().isPlainProgram()
                && !self.run().scheduler().isLive();
    }
}
