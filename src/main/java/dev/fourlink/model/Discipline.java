package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The order in which a server takes its jobs. Immutable. Each factory throws {@link BadInputException} for a value out
 * of range.
 */
public final class Discipline {
    /** First come, first served. */
    public static final Discipline FCFS = plain(QueueRules.Order.FCFS);

    /** The latest of the waiting jobs is served next. A service is never interrupted. */
    public static final Discipline LCFS = plain(QueueRules.Order.LCFS);

    /** Each waiting job is as likely as any other to be served next. */
    public static final Discipline RANDOM = plain(QueueRules.Order.RANDOM);

    /** Processor sharing: all the jobs are served at once, at equal speeds. None gets more than one server. */
    public static final Discipline PS = plain(QueueRules.Order.PS);

    final QueueRules.Order order;
    final Map<String, Integer> levels;
    final Map<String, Double> weights;

    private Discipline(QueueRules.Order order, Map<String, Integer> levels, Map<String, Double> weights) {
        this.order = order;
        this.levels = levels;
        this.weights = weights;
    }

    /** These classes, the highest first, and then all others. A service is never interrupted. */
    public static Discipline priority(String... classes) {
        return priority(alone(classes));
    }

    /** As {@link #priority(String...)}, where the classes of one level are served in order of arrival. */
    public static Discipline priority(List<? extends List<String>> levels) {
        return ranked(QueueRules.Order.PRIORITY, levels);
    }

    /** As {@link #priority(String...)}, but a job takes the server from a lower one, which later resumes. */
    public static Discipline preemptive(String... classes) {
        return preemptive(alone(classes));
    }

    /** As {@link #preemptive(String...)}, where the classes of one level are served in order of arrival. */
    public static Discipline preemptive(List<? extends List<String>> levels) {
        return ranked(QueueRules.Order.PREEMPTIVE, levels);
    }

    /**
     * Discriminatory processor sharing, for one server: each job's speed is in proportion to its class's weight, which
     * is 1 unless it is given.
     */
    public static Discipline weightedSharing(Map<String, Double> weights) {
        weights.forEach((jobClass, weight) -> {
            Names.require("class", jobClass);
            Quantities.positive("a weight", weight);
        });
        return new Discipline(QueueRules.Order.PS, Map.of(), Collections.unmodifiableMap(new TreeMap<>(weights)));
    }

    /** As a model file names it. */
    @Override
    public String toString() {
        return Names.keyword(order);
    }

    private static Discipline plain(QueueRules.Order order) {
        return new Discipline(order, Map.of(), Map.of());
    }

    private static List<List<String>> alone(String[] classes) {
        return Stream.of(classes).map(List::of).toList();
    }

    private static Discipline ranked(QueueRules.Order order, List<? extends List<String>> ranks) {
        var levels = new LinkedHashMap<String, Integer>();
        for (int level = 0; level < ranks.size(); level++) {
            for (String jobClass : ranks.get(level)) {
                if (levels.put(Names.require("class", jobClass), level) != null) {
                    throw new BadInputException(
                            "class " + Excerpts.quoted(jobClass) + " is listed twice; give it one priority");
                }
            }
        }
        if (levels.isEmpty()) {
            throw new BadInputException("priorities need at least one class; list them, the highest first");
        }
        return new Discipline(order, Collections.unmodifiableMap(levels), Map.of());
    }
}
