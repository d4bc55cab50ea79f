package dev.fourlink.internal.engine.queueing;

import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.access.SampleSeries;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A server's service times and patiences, which are drawn as each job is let in. Each class with times of its own has a
 * stream of its own, so a change to one class leaves the others' times as they were.
 */
final class JobTimes {
    private final Map<String, Draws> byPurpose = new TreeMap<>();
    private final Map<String, Draws> services = new HashMap<>();
    private final @Nullable Draws service;
    private final @Nullable Draws patience;

    /** {@code drawn} is what {@link #save} gave, or empty at the start. */
    JobTimes(QueueRules rules, Node.Context context, Map<String, Long> drawn) {
        service = rules.service() == null ? null : open("service", rules.service(), context, drawn);
        patience = rules.patience() == null ? null : open("patience", rules.patience(), context, drawn);
        for (Map.Entry<String, SampleSeries> own : rules.services().entrySet()) {
            services.put(own.getKey(), open("service " + own.getKey(), own.getValue(), context, drawn));
        }
    }

    double service(Job job) {
        Draws times = services.getOrDefault(job.jobClass(), service);
        if (times == null) {
            throw new IllegalArgumentException(
                    "it has no service time for " + job + ", of class " + Excerpts.quoted(job.jobClass()));
        }
        return times.next();
    }

    /** Infinite for a server with no patience. */
    double patience() {
        return patience == null ? Double.POSITIVE_INFINITY : patience.next();
    }

    Map<String, Long> save() {
        var drawn = new LinkedHashMap<String, Long>();
        byPurpose.forEach((purpose, draws) -> drawn.put(purpose, draws.drawn()));
        return drawn;
    }

    private Draws open(String purpose, SampleSeries series, Node.Context context, Map<String, Long> drawn) {
        var draws = new Draws(series, context.random(purpose), drawn.getOrDefault(purpose, 0L));
        byPurpose.put(purpose, draws);
        return draws;
    }
}
