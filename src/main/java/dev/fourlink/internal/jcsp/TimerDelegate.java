package dev.fourlink.internal.jcsp;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.fourlink.internal.kernel.channel.TimerGuard;
import dev.fourlink.internal.kernel.process.Proc;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.CSTimer;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a {@code CSTimer} that a process uses. Live it shows the wall clock; otherwise the milliseconds since
 * the run began.
 */
public final class TimerDelegate {
    private final CSTimer timer;
    private final TimerGuard alarm = new TimerGuard();

    private TimerDelegate(CSTimer timer) {
        this.timer = timer;
    }

    public static Object attach(Object owner) {
        return new TimerDelegate((CSTimer) owner);
    }

    public static @Nullable TimerDelegate of(@Nullable Object attached) {
        return Proc.currentOrNull() == null ? null : (TimerDelegate) attached;
    }

    public long read() {
        Proc self = alarm.caller();
        long clock = self.clock();
        return self.run().scheduler().isLive() ? System.currentTimeMillis() : NANOSECONDS.toMillis(clock);
    }

    public void after(long millis) {
        alarm.caller().sleepUntil(runTime(millis));
    }

    public void sleep(long millis) {
        alarm.caller().sleep(MILLISECONDS.toNanos(millis));
    }

    public boolean enable(Alternative alternative) {
        alarm.setTime(runTime(timer.getAlarm()));
        return alarm.enableIn(alternative);
    }

    public boolean disable() {
        return alarm.disableIn();
    }

    /** The scheduler's time at which this timer will show that many milliseconds. */
    private long runTime(long millis) {
        Proc self = alarm.caller();
        long time = Math.max(millis, 0);
        return self.run().scheduler().isLive()
                ? self.later(MILLISECONDS.toNanos(time - System.currentTimeMillis()))
                : MILLISECONDS.toNanos(time);
    }
}
