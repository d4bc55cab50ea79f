package dev.fourlink.model;

import dev.fourlink.internal.input.Fields;
import dev.fourlink.internal.input.Item;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry of a model file's {@code nodes}. */
final class NodeEntry {
    private static final List<String> SENDING = List.of("type", "to", "routes", "jobs", "work");

    private final String name;
    private final Item entry;
    private final Path file;
    private final Fields fields;

    /** Where each target is first named. */
    private final Map<String, Item> mentions = new HashMap<>();

    NodeEntry(String name, Item entry, Path file) {
        this.name = entry.check(() -> Names.require("node", name));
        this.entry = entry;
        this.file = file;
        fields = entry.fields();
    }

    /** It reads the entry again, which costs less than keeping every entry in case of an error. */
    String place(@Nullable String target) {
        var _ = read();
        return mentions.getOrDefault(target, entry).place();
    }

    NodeSpec read() {
        NodeSpec.Type type = fields.optional("type").map(NodeEntry::type).orElse(NodeSpec.Type.SERVER);
        if (!fields.has("type") && !fields.has("service") && (fields.has("every") || fields.has("at"))) {
            throw entry.error("a node is a server unless it says otherwise; add 'type: source'");
        }
        fields.only(keys(type));
        NodeSpec node = base(type);
        if (type != NodeSpec.Type.SPLIT && fields.has("to")) {
            node = node.to(route(fields.required("to")));
        }
        for (Map.Entry<String, Item> byClass :
                fields.optional("routes").map(Item::entries).orElse(Map.of()).entrySet()) {
            Route route = route(byClass.getValue());
            NodeSpec before = node;
            node = byClass.getValue().check(() -> before.route(byClass.getKey(), route));
        }
        if (fields.has("jobs") && !fields.required("jobs").isMap()) {
            node = set(node, "jobs", (spec, text) -> spec.jobs(Quantities.count(text)));
        } else {
            node = setForEachClass(node, "jobs", NodeSpec::jobs);
        }
        node = setForEachClass(node, "needs", NodeSpec::needs);
        node = set(node, "servers", (spec, text) -> spec.servers(servers(text)));
        node = set(node, "limit", (spec, text) -> spec.limit(Quantities.whole(text)));
        node = set(node, "class", NodeSpec::jobClass);
        return set(node, "work", (spec, text) -> spec.work(Quantities.duration(text)));
    }

    private static NodeSpec.Type type(Item item) {
        List<String> known = Stream.of(NodeSpec.Type.values())
                .filter(type -> type != NodeSpec.Type.CUSTOM)
                .map(Names::keyword)
                .toList();
        if (!known.contains(Names.fold(item.text()))) {
            throw item.error(Names.unknown("type", item.text(), known));
        }
        return Names.constant(NodeSpec.Type.class, "type", item.text());
    }

    private static List<String> keys(NodeSpec.Type type) {
        return switch (type) {
            case SERVER ->
                Stream.concat(Stream.of("service", "servers"), SENDING.stream()).toList();
            case MATCH -> Stream.concat(Stream.of("needs"), SENDING.stream()).toList();
            case SOURCE -> List.of("every", "limit", "at", "class", "type", "to", "routes", "work");
            case SPLIT -> List.of("type", "to", "jobs", "work");
            case SINK -> List.of("type", "work");
            case FORK, JOIN, TRANSFER, CUSTOM -> SENDING;
        };
    }

    private NodeSpec base(NodeSpec.Type type) {
        return switch (type) {
            case SERVER -> NodeSpec.server(name, DistributionEntry.read(fields.required("service")));
            case SOURCE ->
                fields.oneOf("every", "at").equals("every")
                        ? NodeSpec.source(name, DistributionEntry.read(fields.required("every")))
                        : NodeSpec.sourceAt(name, times(fields.required("at")));
            case FORK -> NodeSpec.fork(name);
            case JOIN -> NodeSpec.join(name);
            case TRANSFER -> NodeSpec.transfer(name);
            case SPLIT -> NodeSpec.split(name, targets(fields.required("to")));
            case MATCH -> NodeSpec.match(name);
            case SINK -> NodeSpec.sink(name);
            case CUSTOM -> throw new IllegalStateException("a file cannot hold a user's node");
        };
    }

    private double[] times(Item at) {
        if (at.isList()) {
            return at.list().stream()
                    .mapToDouble(time -> time.as(ArrivalTimes::time))
                    .toArray();
        }
        if (at.isMap() || Quantities.isNumber(at.text())) {
            throw at.error("expected a list of times such as [0, 2.5], or the path of a CSV file");
        }
        return at.as(path -> ArrivalTimes.read(file.resolveSibling(path)));
    }

    private Route route(Item to) {
        if (to.isList()) {
            throw to.error(
                    "only a split sends to a list; write a map of probabilities, or {sequence: [...]} for turns");
        }
        if (!to.isMap()) {
            return Route.to(target(to.text(), to));
        }
        Map<String, Item> entries = to.entries();
        Map.Entry<String, Item> first = entries.entrySet().stream().findFirst().orElse(null);
        if (entries.size() == 1
                && first != null
                && Names.fold(first.getKey()).equals("sequence")
                && first.getValue().isList()) {
            return Route.sequence(targets(first.getValue()));
        }
        var probabilities = new LinkedHashMap<String, Double>();
        entries.forEach((target, item) -> probabilities.put(target(target, item), item.number()));
        return to.check(() -> Route.random(probabilities));
    }

    private String[] targets(Item list) {
        if (list.list().isEmpty()) {
            throw list.error("the list needs at least one target");
        }
        return list.list().stream().map(item -> target(item.text(), item)).toArray(String[]::new);
    }

    private String target(String target, Item where) {
        mentions.putIfAbsent(target, where);
        return target;
    }

    private static int servers(String text) {
        return Names.fold(text).equals("infinite") ? NodeSpec.INFINITE : Quantities.count(text);
    }

    private NodeSpec set(NodeSpec node, String key, BiFunction<NodeSpec, String, NodeSpec> change) {
        return fields.optional(key)
                .map(item -> item.as(text -> change.apply(node, text)))
                .orElse(node);
    }

    private interface ClassCount {
        NodeSpec set(NodeSpec node, String jobClass, int count);
    }

    private NodeSpec setForEachClass(NodeSpec node, String key, ClassCount change) {
        NodeSpec changed = node;
        for (Map.Entry<String, Item> count :
                fields.optional(key).map(Item::entries).orElse(Map.of()).entrySet()) {
            NodeSpec before = changed;
            changed = count.getValue().as(text -> change.set(before, count.getKey(), Quantities.count(text)));
        }
        return changed;
    }
}
