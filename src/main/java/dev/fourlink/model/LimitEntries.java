package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.YamlFields;
import dev.fourlink.internal.input.YamlValue;
import java.util.List;
import java.util.Optional;

/** Reads the keys of a model file that limit the jobs in a node, and the entries of its {@code groups}. */
final class LimitEntries {
    private static final List<String> GROUP_KEYS = List.of("nodes", "capacity", "classes", "when_full");

    private enum WhenFull {
        DROP,
        BLOCK
    }

    private LimitEntries() {}

    static int capacity(String text) {
        if (NodeEntry.isUnbounded(text)) {
            throw new BadInputException("for room without limit, leave out 'capacity'");
        }
        int jobs = Quantities.count(text);
        if (jobs == 0) {
            throw new BadInputException("capacity must be 1 or more, as it counts the jobs in service too");
        }
        return jobs;
    }

    static boolean blocks(YamlFields fields) {
        if (fields.has("when_full") && !fields.has("capacity")) {
            throw fields.required("when_full").error("it is never full; give it a 'capacity'");
        }
        return fields.optional("when_full")
                .map(item -> item.as(text -> OtherToolKeywords.constant(List.of(WhenFull.values()), "rule", text)))
                .equals(Optional.of(WhenFull.BLOCK));
    }

    static NodeGroup group(String name, YamlValue entry, WarningList warnings) {
        YamlFields fields = entry.fields().only(GROUP_KEYS, key -> OtherToolKeywords.unknown("key", key, GROUP_KEYS));
        int capacity = fields.required("capacity").as(LimitEntries::capacity);
        String[] nodes = names(fields.required("nodes"), warnings);
        NodeGroup all = entry.check(() -> NodeGroup.of(name, capacity, nodes));
        NodeGroup group = fields.optional("classes")
                .map(item -> {
                    String[] classes = names(item, warnings);
                    return item.check(() -> all.classes(classes));
                })
                .orElse(all);
        return blocks(fields) ? group.blockWhenFull() : group;
    }

    private static String[] names(YamlValue list, WarningList warnings) {
        return list.list().stream().map(item -> item.name(warnings::add)).toArray(String[]::new);
    }
}
