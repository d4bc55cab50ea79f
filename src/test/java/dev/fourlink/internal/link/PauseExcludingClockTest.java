package dev.fourlink.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class PauseExcludingClockTest {
    private final AtomicLong real = new AtomicLong(Long.MAX_VALUE - 1000);
    private final PauseExcludingClock clock = new PauseExcludingClock(real::get);

    private Duration after(Duration gap) {
        real.addAndGet(gap.toNanos());
        return Duration.ofNanos(clock.now());
    }

    @Test
    void aPauseOfAnyLengthCountsAsHalfASecond() {
        assertThat(after(Duration.ofMillis(10))).hasMillis(10);
        assertThat(after(Duration.ofDays(30))).hasMillis(510);
        assertThat(after(Duration.ofMillis(10))).hasMillis(520);
    }

    @Test
    void aPauseIsReportedOnlyWhileItIsRecent() {
        after(Duration.ofSeconds(14));
        after(Duration.ofMillis(300));
        assertThat(clock.pauseWithin(Duration.ofMillis(300))).hasSeconds(14);
        assertThat(clock.pauseWithin(Duration.ofMillis(299))).isZero();
    }
}
