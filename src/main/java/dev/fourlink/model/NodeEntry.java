package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.YamlFields;
import dev.fourlink.internal.input.YamlValue;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads one entry of a model file's {@code nodes}. */
final class NodeEntry {
    private static final List<String> SENDING = List.of("type", "to", "routes", "becomes", "jobs", "work");
    private static final List<String> SERVING = List.of(
            "service",
            "services",
            "servers",
            "discipline",
            "priorities",
            "weights",
            "capacity",
            "when_full",
            "patience");
    private static final List<NodeSpec.Type> TYPES = Stream.of(NodeSpec.Type.values())
            .filter(type -> type != NodeSpec.Type.CUSTOM)
            .toList();
    private static final String INFINITE = "infinite";
    private static final int LONGEST_PATH = 1024;

    private final String name;
    private final YamlValue entry;
    private final Path file;
    private final YamlFields fields;
    private final Set<String> nodeNames;
    private final WarningList warnings;

    /** Where each target is first named. */
    private final Map<String, YamlValue> mentions = new HashMap<>();

    NodeEntry(String name, YamlValue entry, Path file, Set<String> nodeNames, WarningList warnings) {
        this.name = entry.check(() -> Names.require("node", name));
        this.entry = entry;
        this.file = file;
        this.nodeNames = nodeNames;
        this.warnings = warnings;
        fields = entry.fields();
    }

    /** It reads the entry again, which costs less than keeping every entry in case of an error. */
    String placeOf(String target) {
        var _ = read();
        return mentions.getOrDefault(target, entry).place();
    }

    NodeSpec read() {
        NodeSpec.Type type = fields.optional("type")
                .map(item -> item.as(text -> OtherToolKeywords.constant(TYPES, "type", text)))
                .orElse(NodeSpec.Type.SERVER);
        if (!fields.has("type")
                && !fields.has("service")
                && Stream.of("every", "at", "rates").anyMatch(fields::has)) {
            throw entry.error("a node is a server unless it says otherwise; add 'type: source'");
        }
        fields.only(keys(type), key -> unknownKey(type, key));
        NodeSpec node = base(type);
        if (type != NodeSpec.Type.SPLIT && fields.has("to")) {
            node = node.to(route(fields.required("to")));
        }
        node = setByClass(node, "routes", this::route, NodeSpec::withRoutes);
        if (fields.has("jobs") && !fields.required("jobs").isMap()) {
            node = set(node, "jobs", (spec, text) -> spec.jobs(Quantities.count(text)));
        } else {
            node = setByClass(node, "jobs", YamlValue::count, NodeSpec::withJobs);
        }
        node = setByClass(node, "needs", YamlValue::count, NodeSpec::withNeeds);
        node = set(node, "servers", (spec, text) -> spec.servers(servers(text)));
        node = setByClass(node, "becomes", this::newClasses, NodeSpec::withSwitches);
        node = type == NodeSpec.Type.SERVER ? withQueue(node) : withCopies(node);
        node = set(node, "first", (spec, text) -> spec.first(Quantities.count(text)));
        node = set(node, "period", (spec, text) -> spec.period(Quantities.number(text)));
        node = set(node, "limit", (spec, text) -> spec.limit(limit(text)));
        if (fields.has("class")) {
            node = node.jobClass(fields.required("class").name(warnings::add));
        }
        return set(node, "work", (spec, text) -> spec.work(Quantities.duration(text)));
    }

    /** A key that belongs to other types of node is no mistyping. */
    private static String unknownKey(NodeSpec.Type type, String key) {
        List<String> all = TYPES.stream().flatMap(any -> keys(any).stream()).toList();
        String meant = OtherToolKeywords.ours(key, keys(type))
                .or(() -> OtherToolKeywords.ours(key, all))
                .orElse(key);
        if (keys(type).contains(meant) || !all.contains(meant)) {
            return OtherToolKeywords.unknown("key", key, keys(type));
        }
        List<String> owners = TYPES.stream()
                .filter(other -> keys(other).contains(meant))
                .map(Names::keyword)
                .toList();
        return Names.unknown("key", key) + " for a " + Names.keyword(type) + "; "
                + (owners.size() == 1
                        ? "'" + meant + "' is for a node of 'type: " + owners.getFirst() + "'"
                        : "remove it, or make the node one of these types: " + String.join(", ", owners));
    }

    private static List<String> keys(NodeSpec.Type type) {
        return switch (type) {
            case SERVER -> Stream.concat(SERVING.stream(), SENDING.stream()).toList();
            case MATCH ->
                Stream.concat(Stream.of("needs", "first"), SENDING.stream()).toList();
            case SOURCE ->
                List.of("every", "limit", "at", "rates", "period", "class", "type", "to", "routes", "becomes", "work");
            case SPLIT -> List.of("type", "to", "copies", "jobs", "work");
            case SINK -> List.of("type", "work");
            case FORK, JOIN, TRANSFER, CUSTOM -> SENDING;
        };
    }

    private NodeSpec base(NodeSpec.Type type) {
        return switch (type) {
            case SERVER -> server();
            case SOURCE -> source();
            case FORK -> NodeSpec.fork(name);
            case JOIN -> NodeSpec.join(name);
            case TRANSFER -> NodeSpec.transfer(name);
            case SPLIT -> NodeSpec.split(name, targets(fields.required("to")));
            case MATCH -> NodeSpec.match(name);
            case SINK -> NodeSpec.sink(name);
            case CUSTOM -> throw new IllegalStateException("a file cannot hold a user's node");
        };
    }

    private NodeSpec server() {
        if (fields.has("service") || !fields.has("services")) {
            NodeSpec server = NodeSpec.server(name, distribution(fields.required("service")));
            return setByClass(server, "services", this::distribution, NodeSpec::withServices);
        }
        YamlValue byClass = fields.required("services");
        var services = new LinkedHashMap<String, Distribution>();
        byClass.entries().forEach((jobClass, item) -> services.put(jobClass, distribution(item)));
        return byClass.check(() -> NodeSpec.server(name, services));
    }

    private NodeSpec source() {
        String key = fields.has("rates") ? fields.oneOf("every", "at", "rates") : fields.oneOf("every", "at");
        YamlValue item = fields.required(key);
        return switch (key) {
            case "every" -> NodeSpec.source(name, distribution(item));
            case "at" -> NodeSpec.sourceAt(name, times(item));
            default -> {
                var rates = new HashMap<Double, Double>();
                item.entries().forEach((time, rate) -> {
                    if (rates.put(rate.check(() -> ArrivalTimes.time(time)), rate.as(NodeEntry::rate)) != null) {
                        throw rate.error("this time already has a rate; give it once");
                    }
                });
                yield item.check(() -> NodeSpec.sourceWithRates(name, rates));
            }
        };
    }

    private static double rate(String text) {
        return Quantities.nonNegative("a rate", Quantities.number(text));
    }

    private NodeSpec withQueue(NodeSpec server) {
        NodeSpec node =
                DisciplineEntry.read(fields, warnings).map(server::discipline).orElse(server);
        node = set(node, "capacity", (spec, text) -> spec.capacity(LimitEntries.capacity(text)));
        if (LimitEntries.blocks(fields)) {
            node = node.blockWhenFull();
        }
        return fields.has("patience") ? node.patience(distribution(fields.required("patience"))) : node;
    }

    /** One number for every target, or a map with one for each. */
    private NodeSpec withCopies(NodeSpec node) {
        YamlValue copies = fields.optional("copies").orElse(null);
        if (copies == null) {
            return node;
        }
        if (copies.isMap()
                && copies.entries().keySet().stream()
                        .noneMatch(key -> Names.fold(key).equals("dist") && !nodeNames.contains(key))) {
            return setByClass(node, "copies", this::distribution, NodeSpec::withCopies);
        }
        Distribution count = distribution(copies);
        return copies.check(() -> node.copies(count));
    }

    private Map<String, Double> newClasses(YamlValue item) {
        if (!item.isMap()) {
            return Map.of(item.name(warnings::add), 1.0);
        }
        var probabilities = new LinkedHashMap<String, Double>();
        item.entries().forEach((jobClass, chance) -> probabilities.put(jobClass, chance.number()));
        return probabilities;
    }

    private Distribution distribution(YamlValue item) {
        return DistributionEntry.read(item, this::times);
    }

    private double[] times(YamlValue at) {
        if (at.isList()) {
            return at.list().stream()
                    .mapToDouble(time -> time.as(ArrivalTimes::time))
                    .toArray();
        }
        if (at.isMap()
                || Quantities.isNumber(at.text())
                || at.text().length() > LONGEST_PATH
                || at.text().chars().anyMatch(Character::isISOControl)) {
            throw at.error("expected a list of times such as [0, 2.5], or the path of a CSV file");
        }
        return at.as(path -> ArrivalTimes.read(file.resolveSibling(path), warnings));
    }

    private Route route(YamlValue to) {
        if (to.isList()) {
            throw to.error("only a split sends to a list; write a map of probabilities, {sequence: [...]} for turns, or"
                    + " 'type: split' to send a copy to each");
        }
        if (!to.isMap()) {
            return Route.to(target(to));
        }
        Map<String, YamlValue> entries = to.entries();
        Map.Entry<String, YamlValue> first =
                entries.entrySet().stream().findFirst().orElse(null);
        if (entries.size() == 1 && first != null && first.getValue().isList()) {
            String rule = Names.fold(first.getKey());
            if (rule.equals("sequence") || rule.equals("shortest")) {
                String[] targets = targets(first.getValue());
                return to.check(() -> rule.equals("sequence") ? Route.sequence(targets) : Route.shortest(targets));
            }
        }
        var probabilities = new LinkedHashMap<String, Double>();
        entries.forEach((target, item) -> probabilities.put(target(target, item), item.number()));
        return to.check(() -> Route.random(probabilities));
    }

    private String[] targets(YamlValue list) {
        if (list.list().isEmpty()) {
            throw list.error("the list needs at least one target");
        }
        return list.list().stream().map(this::target).toArray(String[]::new);
    }

    /** A null is a name only where a node has it. */
    private String target(YamlValue item) {
        if (item.isNull() && !nodeNames.contains(item.name(_ -> {}))) {
            throw item.error("expected the name of a node, but found null; write 'exit' for jobs to leave");
        }
        return target(item.name(warnings::add), item);
    }

    private String target(String target, YamlValue where) {
        mentions.putIfAbsent(target, where);
        return target;
    }

    private static int servers(String text) {
        if (meansInfinite(text)) {
            throw new BadInputException("to give every job a server, write 'infinite', not " + Excerpts.quoted(text));
        }
        return Names.fold(text).equals(INFINITE) ? NodeSpec.INFINITE : Quantities.count(text);
    }

    private static long limit(String text) {
        if (isUnbounded(text)) {
            throw new BadInputException("for a source that never stops, leave out 'limit'");
        }
        return Quantities.whole(text);
    }

    /** Whether it is another tool's word for that. */
    private static boolean meansInfinite(String text) {
        return !text.matches("\\d+")
                && OtherToolKeywords.ours(text, List.of(INFINITE)).isPresent();
    }

    static boolean isUnbounded(String text) {
        return meansInfinite(text) || Names.fold(text).equals(INFINITE);
    }

    private NodeSpec set(NodeSpec node, String key, BiFunction<NodeSpec, String, NodeSpec> change) {
        return fields.optional(key)
                .map(item -> item.as(text -> change.apply(node, text)))
                .orElse(node);
    }

    /** Each class is tried alone, so that a refusal has its place. Then all are set at once, which copies one map. */
    private <V> NodeSpec setByClass(
            NodeSpec node,
            String key,
            Function<YamlValue, V> reader,
            BiFunction<NodeSpec, Map<String, V>, NodeSpec> change) {
        if (!fields.has(key)) {
            return node;
        }
        var values = new LinkedHashMap<String, V>();
        fields.required(key).entries().forEach((jobClass, item) -> {
            V value = reader.apply(item);
            item.check(() -> change.apply(node, Map.of(jobClass, value)));
            values.put(jobClass, value);
        });
        if (values.isEmpty()) {
            warnings.add(
                    fields.required(key).place() + ": this names no class, so it has no effect; add one, or remove it");
        }
        return change.apply(node, values);
    }
}
