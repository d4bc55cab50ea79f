package dev.fourlink.internal.engine.station;

import dev.fourlink.internal.engine.event.JobRecord;
import dev.fourlink.model.Job;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The jobs inside a node whose leaving is not yet settled, with when each arrived and its class at that time. */
final class JobsInNode {
    /** The arrival time of a job that was made here. */
    static final double MADE_HERE = Double.NaN;

    private static final long NOBODY = -1;

    record Resident(double arrival, String jobClass) {}

    private final Map<Long, Resident> earlier = new LinkedHashMap<>(2);

    /** The latest job stays out of the map, as most nodes deal with each job before the next comes. */
    private long latest = NOBODY;

    private double latestArrival;
    private String latestClass = Job.DEFAULT_CLASS;

    void add(Job job, double arrival) {
        if (latest != NOBODY) {
            earlier.put(latest, new Resident(latestArrival, latestClass));
        }
        latest = job.id();
        latestArrival = arrival;
        latestClass = job.jobClass();
    }

    Resident remove(Job job) {
        if (job instanceof JobRecord token) {
            if (token.id() == latest) {
                latest = NOBODY;
                return new Resident(latestArrival, latestClass);
            }
            Resident resident = earlier.remove(token.id());
            if (resident != null) {
                return resident;
            }
        }
        throw notInside(job);
    }

    Resident of(Job job) {
        Resident resident = job.id() == latest ? new Resident(latestArrival, latestClass) : earlier.get(job.id());
        if (resident == null) {
            throw notInside(job);
        }
        return resident;
    }

    /** By id, in order of arrival. */
    Map<Long, Resident> all() {
        var all = new LinkedHashMap<>(earlier);
        if (latest != NOBODY) {
            all.put(latest, new Resident(latestArrival, latestClass));
        }
        return all;
    }

    /** One part of each job's entry, by id, in order. */
    <V> Map<Long, V> save(Function<Resident, V> part) {
        var saved = new LinkedHashMap<Long, V>();
        all().forEach((id, resident) -> saved.put(id, part.apply(resident)));
        return saved;
    }

    /** The first release saved no classes, and no figures by class that would need them. */
    void restore(Map<Long, Double> arrivals, Map<Long, String> classes) {
        arrivals.forEach((id, time) ->
                earlier.put(id, new Resident(time, classes.getOrDefault(id, Job.DEFAULT_CLASS))));
    }

    private static IllegalArgumentException notInside(Job job) {
        return new IllegalArgumentException(
                job + " is not inside this node; a job leaves once, and create() or split() makes more");
    }
}
