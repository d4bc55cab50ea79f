package dev.fourlink.internal.link;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * A clock that leaves out the time for which this JVM was stopped, as by Ctrl-Z or a long collection. A JVM hears
 * nothing then, so that time must not count towards any time-out. The clock is read every few milliseconds, and takes a
 * long gap between two readings for a pause. One thread uses it.
 */
final class PauseExcludingClock {
    /** What any longer gap counts as. It is not zero, so that time still passes in a JVM that is merely starved. */
    private static final long LONGEST_GAP = Duration.ofMillis(500).toNanos();

    /** A shorter pause is too common to be worth a mention. */
    private static final long NOTABLE_PAUSE = Duration.ofSeconds(3).toNanos();

    private final LongSupplier realTime;
    private long readAt;
    private long now;
    private long latestPause;
    private long pausedAt;

    PauseExcludingClock(LongSupplier realTime) {
        this.realTime = realTime;
        readAt = realTime.getAsLong();
    }

    /** In nanoseconds since the clock was made. */
    long now() {
        long real = realTime.getAsLong();
        long gap = real - readAt;
        readAt = real;
        now += Math.min(gap, LONGEST_GAP);
        if (gap > NOTABLE_PAUSE) {
            latestPause = gap;
            pausedAt = now;
        }
        return now;
    }

    /** The real length of the latest long pause, if that ended no longer ago than this; otherwise zero. */
    Duration pauseWithin(Duration lately) {
        return now() - pausedAt <= lately.toNanos() ? Duration.ofNanos(latestPause) : Duration.ZERO;
    }
}
