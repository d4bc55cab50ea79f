package dev.fourlink.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.Consumer;

/** Gathers a sweep's rows from any thread, and hands them on in order. */
final class RowReorderBuffer {
    private final List<SequencedMap<String, String>> combinations;
    private final Consumer<Sweep.Row> reader;
    private final Map<List<String>, Sweep.Row> rows = new HashMap<>();
    private final List<Sweep.Row> handedOn = new ArrayList<>();

    RowReorderBuffer(List<SequencedMap<String, String>> combinations, Consumer<Sweep.Row> reader) {
        this.combinations = combinations;
        this.reader = reader;
    }

    /** What tells a run from the others. The hash of a map would be the same for most. */
    static List<String> key(Map<String, String> values) {
        return List.copyOf(values.values());
    }

    synchronized void add(Sweep.Row row) {
        rows.put(key(row.values()), row);
        while (handedOn.size() < combinations.size()) {
            Sweep.Row next = rows.get(key(combinations.get(handedOn.size())));
            if (next == null) {
                return;
            }
            handedOn.add(next);
            reader.accept(next);
        }
    }

    synchronized List<SequencedMap<String, String>> missing() {
        return combinations.stream()
                .filter(values -> !rows.containsKey(key(values)))
                .toList();
    }

    synchronized List<Sweep.Row> inOrder() {
        return List.copyOf(handedOn);
    }
}
