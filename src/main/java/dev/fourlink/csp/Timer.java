package dev.fourlink.csp;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.fourlink.internal.kernel.channel.TimerGuard;
import java.time.Duration;
import org.jcsp.lang.FourlinkBridge;

/**
 * A process's clock, and a guard that becomes ready with time. Times count from the start of the run: real time when
 * live, and virtual time on a grid, where the clock ticks as the chip's does. A wait is never short.
 *
 * <p>It may be made and set anywhere, but reading it and waiting throw {@link IllegalStateException} outside a process.
 */
public final class Timer extends FourlinkBridge.Plain {
    private final TimerGuard alarm;

    /** A timer whose guard is ready until it is set. */
    public Timer() {
        this(new TimerGuard());
    }

    private Timer(TimerGuard alarm) {
        super(alarm);
        this.alarm = alarm;
    }

    /** The time since the run began. */
    public Duration now() {
        return Duration.ofNanos(alarm.caller().clock());
    }

    /** Blocks for this long, leaving the processor to others. */
    public void sleep(Duration length) {
        alarm.caller().sleep(NANOSECONDS.convert(length));
    }

    /** Blocks until this time on the clock of {@link #now()}, unless it has passed. */
    public void sleepUntil(Duration time) {
        alarm.caller().sleepUntil(NANOSECONDS.convert(time));
    }

    /** Makes the guard ready from this time on. */
    public Timer setAlarm(Duration time) {
        alarm.setTime(NANOSECONDS.convert(time));
        return this;
    }

    /** Makes the guard ready this long after each selection begins. */
    public Timer setTimeout(Duration length) {
        alarm.setTimeout(NANOSECONDS.convert(length));
        return this;
    }
}
