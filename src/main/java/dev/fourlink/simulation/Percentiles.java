package dev.fourlink.simulation;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.engine.statistics.Histogram;
import dev.fourlink.internal.input.Quantities;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The percentiles of some times. Each is within 1.6% of the true one, and is the same under every protocol. */
public final class Percentiles {
    private static final List<Integer> USUAL = List.of(50, 90, 95, 99);

    private final Histogram times;

    private Percentiles(Histogram times) {
        this.times = times;
    }

    /** Of all these times together; empty if there are none. */
    static Optional<Percentiles> of(Stream<Histogram> parts) {
        var all = new Histogram();
        parts.forEach(all::addAll);
        return all.count() == 0 ? Optional.empty() : Optional.of(new Percentiles(all));
    }

    /**
     * The least time that this percentage of the times do not exceed.
     *
     * @throws BadInputException unless it is from 0 to 100
     */
    public double at(double percent) {
        if (!(percent >= 0 && percent <= 100)) {
            throw new BadInputException("a percentile is from 0 to 100, not " + Quantities.plain(percent));
        }
        return times.quantile(percent / 100);
    }

    @Override
    public String toString() {
        return USUAL.stream()
                .map(percent -> "p" + percent + " " + Quantities.plain(at(percent)))
                .collect(Collectors.joining(", "));
    }
}
