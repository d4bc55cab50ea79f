package dev.fourlink.internal.engine.statistics;

import dev.fourlink.internal.engine.event.SavedValues;
import java.util.List;

/** The spreads of waits and responses: of the visits to a node, and of the jobs that left the system there. */
public record TimeSpreads(Histogram waits, Histogram responses, Histogram systemWaits, Histogram systemResponses) {
    TimeSpreads() {
        this(new Histogram(), new Histogram(), new Histogram(), new Histogram());
    }

    List<?> save() {
        return all().stream().map(Histogram::save).toList();
    }

    void restore(SavedValues saved) {
        all().forEach(histogram -> histogram.restore(saved.list(long[].class)));
    }

    private List<Histogram> all() {
        return List.of(waits, responses, systemWaits, systemResponses);
    }
}
