package dev.fourlink.internal.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.input.InputFingerprint;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Estimate;
import dev.fourlink.simulation.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures of independent runs, each estimated from all of them. They are read from the JSON of each run. */
public final class ReplicationEstimates {
    private static final List<String> COSTS = List.of("messages", "grid", "wall_seconds");
    private static final int DIGEST_BYTES = 16;

    private final Model model;
    private final List<Figure> ofANode;
    private final List<Figure> ofTheSystem;
    private final SequencedMap<String, ReplicatedFigures> nodes = new LinkedHashMap<>();
    private final ReplicatedFigures system;
    private final SequencedMap<List<String>, Estimate> costs = new LinkedHashMap<>();

    /** Each run's JSON, with its nodes and system emptied. */
    private final List<JsonObject> runs;

    /** It takes each run's JSON apart as it comes, so only {@code atOnce} of them are whole at a time. */
    public ReplicationEstimates(Model model, int size, IntFunction<JsonObject> jsonOfRun, int atOnce) {
        this.model = model;
        ofANode = FigureJson.ofANode(model);
        ofTheSystem = FigureJson.ofTheSystem(model);
        model.nodes().forEach(node -> nodes.put(node.name(), new ReplicatedFigures(size)));
        system = new ReplicatedFigures(size);
        runs = Batch.map(
                IntStream.range(0, size).boxed().toList(), atOnce, _ -> {}, run -> take(run, jsonOfRun.apply(run)));
        List<SequencedMap<List<String>, Double>> each =
                runs.stream().map(ReplicationEstimates::figures).toList();
        each.getFirst()
                .keySet()
                .forEach(path -> costs.put(path, Estimate.of(each, run -> run.getOrDefault(path, Double.NaN))));
    }

    /** On a grid it takes more runs to find each speedup, and {@code atOnce} of those go side by side. */
    public static ReplicationEstimates of(List<Result> runs, boolean explain, int atOnce) {
        return new ReplicationEstimates(
                runs.getFirst().model(), runs.size(), run -> JsonReport.of(runs.get(run), explain), atOnce);
    }

    /** Every number in a run's JSON that says what the run cost and is not in a list; NaN if it is undefined. */
    public static SequencedMap<List<String>, Double> figures(JsonObject run) {
        var figures = new LinkedHashMap<List<String>, Double>();
        COSTS.stream().filter(run::has).forEach(part -> gather(List.of(part), run.get(part), figures));
        return figures;
    }

    Model model() {
        return model;
    }

    int size() {
        return runs.size();
    }

    String protocol() {
        return text(runs.getFirst(), "protocol");
    }

    ModelFigures modelFigures() {
        return new ModelFigures(
                model,
                model.nodes().stream()
                        .map(node -> new ModelFigures.OfNode(node, node(node.name())))
                        .toList(),
                system,
                true);
    }

    Figures node(String name) {
        return Objects.requireNonNull(nodes.get(name));
    }

    Figures system() {
        return system;
    }

    /** What the runs cost, by its path in the JSON. */
    SequencedMap<List<String>, Estimate> costs() {
        return costs;
    }

    /** The sets of nodes that share a process. */
    List<List<String>> joined() {
        return runs.getFirst().getAsJsonArray("joined").asList().stream()
                .map(set -> set.getAsJsonObject().getAsJsonArray("nodes").asList().stream()
                        .map(JsonElement::getAsString)
                        .toList())
                .toList();
    }

    /** How many runs had a blocking deadlock. */
    long deadlockedRuns() {
        return runs.stream()
                .filter(run -> !run.getAsJsonArray(BlockingReport.KEY).isEmpty())
                .count();
    }

    /** The first blocking deadlock of the first run that had one, with its {@code seed}. */
    Optional<JsonObject> firstDeadlock() {
        return deadlocks().findFirst();
    }

    /** A hash of the runs' digests; that of the run itself, if there is one. */
    String digest() {
        var all = new InputFingerprint();
        runs.forEach(run -> all.add(text(run, "digest")));
        return runs.size() == 1 ? text(runs.getFirst(), "digest") : all.hex(DIGEST_BYTES);
    }

    /**
     * One run's JSON with means for figures, and without what has no mean; then each figure's interval, and each run's
     * seed.
     */
    JsonObject json() {
        JsonObject json = runs.getFirst().deepCopy();
        json.addProperty(
                "ended", runs.stream().allMatch(run -> text(run, "ended").equals("drained")) ? "drained" : "until");
        json.addProperty("digest", digest());
        if (json.has("grid")) {
            List.of("bottleneck", "critical_path", "processors", "links").forEach(json.getAsJsonObject("grid")::remove);
        }
        putAll(json, estimate -> JsonReport.number(estimate.mean()));
        var deadlocks = new JsonArray();
        deadlocks().forEach(deadlocks::add);
        json.add(BlockingReport.KEY, deadlocks);
        json.addProperty("deadlocked_runs", deadlockedRuns());
        json.addProperty("replications", runs.size());
        var intervals = new JsonObject();
        putAll(intervals, ReplicationEstimates::interval);
        json.add("intervals", intervals);
        json.add("runs", JsonReport.array(runs, run -> {
            var one = new JsonObject();
            List.of("seed", "digest").forEach(key -> one.add(key, run.get(key)));
            return one;
        }));
        return json;
    }

    private JsonObject take(int run, JsonObject json) {
        synchronized (nodes) {
            json.getAsJsonObject("nodes")
                    .asMap()
                    .forEach((name, node) ->
                            Objects.requireNonNull(nodes.get(name)).add(run, node.getAsJsonObject(), ofANode));
            system.add(run, json.getAsJsonObject("system"), ofTheSystem);
        }
        json.add("nodes", new JsonObject());
        json.add("system", new JsonObject());
        return json;
    }

    private Stream<JsonObject> deadlocks() {
        return runs.stream()
                .flatMap(run -> run.getAsJsonArray(BlockingReport.KEY).asList().stream()
                        .map(found -> {
                            JsonObject deadlock = found.getAsJsonObject().deepCopy();
                            deadlock.add("seed", run.get("seed"));
                            return deadlock;
                        }));
    }

    private void putAll(JsonObject root, Function<Estimate, JsonElement> leaf) {
        var each = new JsonObject();
        nodes.forEach((name, node) -> each.add(name, node.json(ofANode, leaf)));
        root.add("nodes", each);
        root.add("system", system.json(ofTheSystem, leaf));
        costs.forEach((path, estimate) -> put(root, path, leaf.apply(estimate)));
    }

    private static String text(JsonObject run, String key) {
        return run.get(key).getAsString();
    }

    private static JsonElement interval(Estimate estimate) {
        var json = new JsonObject();
        json.add("low", JsonReport.number(estimate.low()));
        json.add("high", JsonReport.number(estimate.high()));
        json.add("half_width", JsonReport.number(estimate.halfWidth()));
        json.addProperty("runs", estimate.runs());
        return json;
    }

    private static void gather(List<String> path, JsonElement value, Map<List<String>, Double> figures) {
        if (value instanceof JsonObject parts) {
            parts.asMap()
                    .forEach((key, part) ->
                            gather(Stream.concat(path.stream(), Stream.of(key)).toList(), part, figures));
        } else if (value.isJsonNull() || (value instanceof JsonPrimitive leaf && leaf.isNumber())) {
            figures.put(path, value.isJsonNull() ? Double.NaN : value.getAsDouble());
        }
    }

    private static void put(JsonObject root, List<String> path, JsonElement value) {
        JsonObject at = root;
        for (String key : path.subList(0, path.size() - 1)) {
            at = at.asMap().computeIfAbsent(key, _ -> new JsonObject()).getAsJsonObject();
        }
        at.add(path.getLast(), value);
    }
}
