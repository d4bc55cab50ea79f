package dev.fourlink.internal.engine.station;

import dev.fourlink.internal.engine.event.JobRecord;
import dev.fourlink.model.Job;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** The jobs inside a node whose leaving is not yet settled, and when each arrived. */
final class JobsInNode {
    /** The arrival time of a job that was made here. */
    static final double MADE_HERE = Double.NaN;

    private static final long NOBODY = -1;

    private final Map<Long, Double> earlier = new LinkedHashMap<>(2);

    /** The latest job stays out of the map, as most nodes deal with each job before the next comes. */
    private long latest = NOBODY;

    private double latestArrival;

    void add(Job job, double arrival) {
        if (latest != NOBODY) {
            earlier.put(latest, latestArrival);
        }
        latest = job.id();
        latestArrival = arrival;
    }

    /** Returns when the job arrived. */
    double remove(Job job) {
        if (job instanceof JobRecord token) {
            if (token.id() == latest) {
                latest = NOBODY;
                return latestArrival;
            }
            Double arrival = earlier.remove(token.id());
            if (arrival != null) {
                return arrival;
            }
        }
        throw new IllegalArgumentException(
                job + " is not inside this node; a job leaves once, and create() or split() makes more");
    }

    /** Each job's arrival, by its id, in order. */
    Map<Long, Double> save() {
        var all = new LinkedHashMap<>(earlier);
        if (latest != NOBODY) {
            all.put(latest, latestArrival);
        }
        return all;
    }

    void restore(Map<Long, Double> arrivals) {
        earlier.putAll(arrivals);
    }

    void forEachArrival(DoubleConsumer action) {
        earlier.values().forEach(action::accept);
        if (latest != NOBODY) {
            action.accept(latestArrival);
        }
    }
}
