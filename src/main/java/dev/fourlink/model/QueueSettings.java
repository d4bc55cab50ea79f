package dev.fourlink.model;

import dev.fourlink.internal.algorithms.Resolution;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What sets a server apart from one that is first come, first served, with one service time and room for all.
 *
 * @param services by class
 */
record QueueSettings(
        Map<String, Distribution> services,
        Discipline discipline,
        @Nullable Distribution patience,
        OptionalInt capacity,
        boolean blocks) {
    static final QueueSettings NONE = new QueueSettings(Map.of(), Discipline.FCFS, null, OptionalInt.empty(), false);

    QueueSettings withServices(Map<String, Distribution> more) {
        var all = new TreeMap<>(services);
        more.forEach((jobClass, times) -> all.put(Names.require("class", jobClass), Objects.requireNonNull(times)));
        return new QueueSettings(Collections.unmodifiableMap(all), discipline, patience, capacity, blocks);
    }

    QueueSettings withDiscipline(Discipline order) {
        return new QueueSettings(services, Objects.requireNonNull(order), patience, capacity, blocks);
    }

    QueueSettings withPatience(Distribution times) {
        return new QueueSettings(services, discipline, Objects.requireNonNull(times), capacity, blocks);
    }

    QueueSettings withCapacity(int jobs) {
        Quantities.positive("capacity", jobs);
        return new QueueSettings(services, discipline, patience, OptionalInt.of(jobs), blocks);
    }

    QueueSettings blocking() {
        return new QueueSettings(services, discipline, patience, capacity, true);
    }

    QueueSettings rounded(Resolution resolution) {
        var all = new TreeMap<>(services);
        all.replaceAll((_, times) -> times.rounded(resolution));
        return new QueueSettings(
                all, discipline, patience == null ? null : patience.rounded(resolution), capacity, blocks);
    }

    /** Its service times by class, and its patience. */
    Stream<Distribution> times() {
        return Stream.concat(services.values().stream(), Stream.ofNullable(patience));
    }

    /** The classes that each of its keys names. */
    Map<String, Set<String>> classesByKey() {
        return new TreeMap<>(Map.of(
                "services", services.keySet(),
                "priorities", discipline.levels.keySet(),
                "weights", discipline.weights.keySet()));
    }
}
