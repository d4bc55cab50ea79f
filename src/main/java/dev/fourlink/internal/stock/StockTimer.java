package dev.fourlink.internal.stock;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.fourlink.internal.kernel.Alarm;
import dev.fourlink.internal.kernel.Proc;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.CSTimer;
import org.jspecify.annotations.Nullable;

/** Stands in for a {@code CSTimer} that a process uses. Live it shows the wall clock; otherwise the milliseconds since the run began. */
public final class StockTimer {
    private final CSTimer timer;
    private final Alarm alarm = new Alarm();

    private StockTimer(CSTimer timer) {
        this.timer = timer;
    }

    public static Object attach(Object owner) {
        return new StockTimer((CSTimer) owner);
    }

    public static @Nullable StockTimer of(@Nullable Object attached) {
        return Proc.currentOrNull() == null ? null : (StockTimer) attached;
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
