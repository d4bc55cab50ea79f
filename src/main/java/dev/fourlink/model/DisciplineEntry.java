package dev.fourlink.model;

import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.YamlFields;
import dev.fourlink.internal.input.YamlValue;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads a server's {@code discipline} in a model file, with the keys that go with it. */
final class DisciplineEntry {
    private DisciplineEntry() {}

    static Optional<Discipline> read(YamlFields server, WarningList warnings) {
        Optional<YamlValue> entry = server.optional("discipline");
        QueueRules.Order order = entry.map(item -> item.as(
                        text -> OtherToolKeywords.constant(List.of(QueueRules.Order.values()), "discipline", text)))
                .orElse(QueueRules.Order.FCFS);
        boolean ranks = order == QueueRules.Order.PRIORITY || order == QueueRules.Order.PREEMPTIVE;
        if (server.has("priorities") && !ranks) {
            throw server.required("priorities")
                    .error("priorities need 'discipline: priority' or 'discipline: preemptive'");
        }
        if (server.has("weights") && order != QueueRules.Order.PS) {
            throw server.required("weights").error("weights need 'discipline: ps'");
        }
        return entry.map(_ -> switch (order) {
            case FCFS -> Discipline.FCFS;
            case LCFS -> Discipline.LCFS;
            case RANDOM -> Discipline.RANDOM;
            case PS -> server.optional("weights").map(DisciplineEntry::weighted).orElse(Discipline.PS);
            case PRIORITY -> ranked(server.required("priorities"), Discipline::priority, warnings);
            case PREEMPTIVE -> ranked(server.required("priorities"), Discipline::preemptive, warnings);
        });
    }

    private static Discipline weighted(YamlValue entry) {
        var weights = new HashMap<String, Double>();
        entry.entries()
                .forEach((jobClass, item) -> weights.put(
                        jobClass, item.as(text -> Quantities.positive("a weight", Quantities.number(text)))));
        return entry.check(() -> Discipline.weightedSharing(weights));
    }

    private static Discipline ranked(
            YamlValue entry, Function<List<List<String>>, Discipline> factory, WarningList warnings) {
        List<List<String>> levels = entry.list().stream()
                .map(level -> (level.isList() ? level.list() : List.of(level))
                        .stream().map(item -> item.name(warnings::add)).toList())
                .toList();
        return entry.check(() -> factory.apply(levels));
    }
}
