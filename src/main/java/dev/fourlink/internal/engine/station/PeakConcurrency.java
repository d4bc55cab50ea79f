package dev.fourlink.internal.engine.station;

import dev.fourlink.internal.engine.event.SavedValues;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the most services that a node has under way at once. A service may be booked to start later. */
final class PeakConcurrency {
    /** An overlap that is shorter than this part of the time comes from rounding in the node's own sums. */
    private static final double ROUNDING = 1e-12;

    /** By how much the number under way changes at each time that has not been passed. */
    private final TreeMap<Double, Integer> changes = new TreeMap<>();

    private double since;
    private int underWay;
    private int most;

    void add(double now, double start, double end) {
        passTo(now);
        changes.merge(start, 1, Integer::sum);
        changes.merge(end, -1, Integer::sum);
    }

    /** Call it once, when the run has ended at this time. */
    int mostUntil(double until) {
        passTo(until);
        change(until, 0);
        return most;
    }

    List<?> save() {
        return SavedValues.of(new LinkedHashMap<>(changes), since, underWay, most);
    }

    void restore(SavedValues saved) {
        changes.putAll(saved.map(Double.class, Integer.class));
        since = saved.next(Double.class);
        underWay = saved.next(Integer.class);
        most = saved.next(Integer.class);
    }

    private void passTo(double time) {
        while (!changes.isEmpty() && changes.firstKey() < time) {
            Map.Entry<Double, Integer> first = changes.pollFirstEntry();
            change(first.getKey(), first.getValue());
        }
    }

    private void change(double time, int by) {
        if (time - since > ROUNDING * time) {
            most = Math.max(most, underWay);
        }
        since = time;
        underWay += by;
    }
}
