package dev.fourlink.internal.output;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.input.InputFingerprint;
import dev.fourlink.simulation.Estimate;
import dev.fourlink.simulation.Result;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.stream.Stream;

/**
 * The figures of independent runs, each estimated from all of them. A figure is known by its path in the JSON of one
 * run.
 */
public final class ReplicationEstimates {
    private static final List<String> PARTS = List.of("nodes", "system", "messages", "grid", "wall_seconds");
    private static final int DIGEST_BYTES = 16;

    private final List<JsonObject> runs;
    private final SequencedMap<List<String>, Estimate> estimates = new LinkedHashMap<>();

    public ReplicationEstimates(List<JsonObject> runs) {
        this.runs = runs;
        List<SequencedMap<List<String>, Double>> figures =
                runs.stream().map(ReplicationEstimates::figures).toList();

        figures.getFirst()
                .keySet()
                .forEach(path -> estimates.put(path, Estimate.of(figures, run -> run.getOrDefault(path, Double.NaN))));
    }

    /** On a grid it takes more runs to find each speedup, and {@code atOnce} of those go side by side. */
    public static ReplicationEstimates of(List<Result> runs, boolean explain, int atOnce) {
        return new ReplicationEstimates(Batch.map(runs, atOnce, _ -> {}, run -> JsonReport.of(run, explain)));
    }

    /** Every number in a run's JSON that is a measure and not in a list; NaN if it is undefined. */
    public static SequencedMap<List<String>, Double> figures(JsonObject run) {
        var figures = new LinkedHashMap<List<String>, Double>();
        PARTS.stream().filter(run::has).forEach(part -> gather(List.of(part), run.get(part), figures));
        return figures;
    }

    int size() {
        return runs.size();
    }

    public String protocol() {
        return text(runs.getFirst(), "protocol");
    }

    public SequencedMap<List<String>, Estimate> estimates() {
        return estimates;
    }

    Estimate estimate(String... path) {
        return Objects.requireNonNull(estimates.get(List.of(path)));
    }

    /** A hash of the runs' digests; that of the run itself, if there is one. */
    public String digest() {
        var all = new InputFingerprint();
        runs.forEach(run -> all.add(text(run, "digest")));
        return runs.size() == 1 ? text(runs.getFirst(), "digest") : all.hex(DIGEST_BYTES);
    }

    /**
     * One run's JSON with means for figures, and without what has no mean; then each figure's interval, and each run's
     * seed.
     */
    public JsonObject json() {
        JsonObject json = runs.getFirst().deepCopy();
        json.addProperty(
                "ended", runs.stream().allMatch(run -> text(run, "ended").equals("drained")) ? "drained" : "until");
        json.addProperty("digest", digest());
        if (json.has("grid")) {
            List.of("bottleneck", "critical_path", "processors", "links").forEach(json.getAsJsonObject("grid")::remove);
        }
        var intervals = new JsonObject();
        estimates.forEach((path, estimate) -> {
            put(json, path, JsonReport.number(estimate.mean()));
            put(intervals, path, interval(estimate));
        });
        json.addProperty("replications", runs.size());
        json.add("intervals", intervals);
        json.add("runs", JsonReport.array(runs, run -> {
            var one = new JsonObject();
            List.of("seed", "digest").forEach(key -> one.add(key, run.get(key)));
            return one;
        }));
        return json;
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
