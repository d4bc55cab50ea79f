package dev.fourlink.internal.engine.coupling;

import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.model.Job;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The jobs in one coupled node. A job that another node of its set has sent counts from that moment, although it
 * arrives a step later, so that no other takes its place.
 */
public final class Occupancy {
    /** The node, as the others of its set can call on it. */
    public interface Holder {
        /** A job that was blocked leaves, because of this event. */
        void release(Departure departure, Event cause);

        /** Whether, while this many of its jobs are blocked, none of the others can ever leave. */
        boolean isHaltedBy(int blockedJobs);
    }

    /** Those that count its jobs, in order of name. */
    final List<Limit> limits = new ArrayList<>(1);

    /** By ticket. */
    final Map<Long, BlockedJob> blocked = new LinkedHashMap<>();

    final boolean canBeBlocked;
    private final CoupledNodes set;
    private final Map<String, int[]> byClass = new HashMap<>(4);

    /** The class of each job that is on its way with a place, by its id. */
    private final Map<Long, String> expected = new HashMap<>(4);

    private @Nullable Holder holder;
    private int jobs;

    Occupancy(CoupledNodes set, boolean canBeBlocked) {
        this.set = set;
        this.canBeBlocked = canBeBlocked;
    }

    public void heldBy(Holder node) {
        holder = node;
    }

    public int jobs() {
        return jobs;
    }

    /** Counts a job that has arrived, and returns true; or returns false, if there is no room for it. */
    public boolean admit(Job job) {
        if (!expected.isEmpty() && expected.remove(job.id()) != null) {
            return true;
        }
        for (Limit limit : limits) {
            if (limit.isFull() && limit.rule.counts(job.jobClass())) {
                return false;
            }
        }
        add(job.jobClass(), 1);
        return true;
    }

    /** Counts jobs that were made here or, if the number is negative, that have gone. */
    public void add(String jobClass, int more) {
        jobs += more;
        byClass.computeIfAbsent(jobClass, _ -> new int[1])[0] += more;
        for (Limit limit : limits) {
            if (limit.rule.counts(jobClass)) {
                limit.jobs += more;
                if (more < 0 && !limit.waiting.isEmpty()) {
                    set.mayHaveRoom(limit);
                }
            }
        }
    }

    public List<?> save() {
        var counts = new LinkedHashMap<String, Integer>();
        byClass.forEach((jobClass, count) -> counts.put(jobClass, count[0]));
        List<?> held = blocked.values().stream()
                .map(job -> SavedValues.of(job.departure().save(), job.by().rule.name(), job.ticket()))
                .toList();
        return SavedValues.of(
                counts,
                expected,
                held,
                limits.stream().map(limit -> limit.stuck).toList());
    }

    public void restore(SavedValues saved) {
        saved.map(String.class, Integer.class).forEach(this::add);
        expected.putAll(saved.map(Long.class, String.class));
        for (Object plain : saved.list(Object.class)) {
            var job = new SavedValues(plain);
            set.block(new BlockedJob(
                    Departure.restore(job.next(Object.class)),
                    this,
                    set.limit(job.next(String.class)),
                    job.next(Long.class)));
        }
        SavedValues stuck = saved.part();
        limits.forEach(limit -> limit.stuck = stuck.next(Boolean.class));
    }

    void expect(Job job) {
        expected.put(job.id(), job.jobClass());
        add(job.jobClass(), 1);
    }

    Holder holder() {
        return Objects.requireNonNull(holder);
    }

    int countedBy(Limit limit) {
        int counted = 0;
        for (Map.Entry<String, int[]> some : byClass.entrySet()) {
            counted += limit.rule.counts(some.getKey()) ? some.getValue()[0] : 0;
        }
        return counted;
    }

    /** Whether no job can leave it until a blocked one does. */
    boolean isHalted() {
        return expected.isEmpty() && holder().isHaltedBy(blocked.size());
    }
}
