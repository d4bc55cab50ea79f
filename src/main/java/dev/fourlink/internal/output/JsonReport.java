package dev.fourlink.internal.output;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.fourlink.check.CheckResult;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.access.GridView;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.input.Names;
import dev.fourlink.machine.DeadlockException.Stuck;
import dev.fourlink.machine.GridUsage;
import dev.fourlink.machine.Outcome;
import dev.fourlink.machine.OwnThread;
import dev.fourlink.machine.Waiting;
import dev.fourlink.simulation.Result;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The JSON that users script against. A key, once here, stays. */
public final class JsonReport {
    private static final int SCHEMA = 1;

    private JsonReport() {}

    public static void write(JsonObject report, PrintWriter out) {
        try (var buffer = new ChunkedWriter(out)) {
            new GsonBuilder()
                    .setPrettyPrinting()
                    .serializeNulls()
                    .disableHtmlEscaping()
                    .create()
                    .toJson(report, buffer);
        }
        out.println();
    }

    /** The start of any command's output. */
    static JsonObject document() {
        var json = new JsonObject();
        json.addProperty("schema", SCHEMA);
        return json;
    }

    public static JsonObject of(Result result, boolean explain) {
        JsonObject json = document();
        json.addProperty("model", result.model().name());
        json.addProperty("protocol", result.protocol().toString());
        result.reason().ifPresent(reason -> json.addProperty("reason", reason));
        json.addProperty("seed", result.model().seed());
        json.add("until", time(result.model().until()));
        json.add("warmup", time(result.model().warmup()));
        json.addProperty("ended", result.drained() ? "drained" : "until");
        json.addProperty("digest", result.digest());
        var nodes = new JsonObject();
        List<Figure> ofANode = FigureJson.ofANode(result.model());
        for (String name : result.nodes().keySet()) {
            nodes.add(name, FigureJson.of(RunFigures.ofNode(result.figures(name)), ofANode));
        }
        json.add("nodes", nodes);
        json.add("system", FigureJson.of(RunFigures.ofSystem(result.system()), FigureJson.ofTheSystem(result.model())));
        json.add("joined", new JoinedNodes(result.model(), result.joined()).json());
        json.add(BlockingReport.KEY, array(result.blockingDeadlocks(), BlockingReport::json));
        var messages = new JsonObject();
        messages.addProperty("job", result.messages().job());
        messages.addProperty("null", result.messages().nulls());
        messages.addProperty("control", result.messages().control());
        json.add("messages", messages);
        if (!result.transfers().isEmpty()) {
            json.add("transfers", array(result.transfers(), JsonReport::transfer));
        }
        GridFigures.of(result).ifPresent(figures -> json.add("grid", grid(figures, explain)));
        if (explain) {
            json.add("own_threads", array(result.outcome().ownThreads(), JsonReport::ownThread));
        }
        json.addProperty("wall_seconds", (double) result.wallTime().toNanos() / 1e9);
        return json;
    }

    public static JsonObject of(RunSummary run, boolean explain) {
        JsonObject json = document();
        json.addProperty("ended", run.ended());
        json.add("stuck", array(run.stuck(), JsonReport::stuck));
        json.add("abandoned", array(run.outcome().map(Outcome::abandoned).orElse(List.of()), JsonPrimitive::new));
        run.problem().ifPresent(problem -> json.addProperty("message", problem.getMessage()));
        run.outcome().ifPresent(outcome -> {
            if (run.cutShort().isPresent()) {
                json.addProperty("cut_short", true);
                json.add("waiting", array(outcome.waiting(), JsonReport::waiting));
            }
            if (explain) {
                json.add("own_threads", array(outcome.ownThreads(), JsonReport::ownThread));
            }
            if (!outcome.warnings().isEmpty()) {
                json.add("warnings", array(outcome.warnings(), JsonPrimitive::new));
            }
        });
        run.grid().ifPresent(figures -> {
            JsonObject grid = grid(figures, explain);
            grid.addProperty("communications", figures.usage().communications());
            json.add("grid", grid);
        });
        return json;
    }

    public static JsonObject of(CheckResult result) {
        JsonObject json = document();
        json.addProperty("verdict", result.verdict().toString());
        json.addProperty("schedules", result.schedules());
        json.addProperty("states", result.states());
        json.addProperty("depth", result.depth());
        json.add("obstacles", array(result.obstacles(), JsonPrimitive::new));
        json.addProperty("replay", result.replayToken().orElse(null));
        json.add("steps", array(result.steps(), JsonPrimitive::new));
        json.add("loop", array(result.loop(), JsonPrimitive::new));
        json.add("stuck", array(result.stuck(), JsonReport::stuck));
        json.addProperty("message", result.toString());
        return json;
    }

    private static JsonObject transfer(Result.Transfer transfer) {
        var json = new JsonObject();
        json.addProperty("name", transfer.name());
        json.add("loops", array(transfer.loops(), loop -> array(loop, JsonPrimitive::new)));
        json.add("sources", array(transfer.sources(), JsonPrimitive::new));
        json.add("pulled_in", array(transfer.pulledIn(), JsonPrimitive::new));
        return json;
    }

    private static JsonObject waiting(Waiting process) {
        JsonObject json = stuck(new Stuck(
                process.process(), process.operation(), process.channels(), process.processor(), process.source()));
        json.addProperty("waited_ns", process.waited().toNanos());
        return json;
    }

    private static JsonObject stuck(Stuck stuck) {
        var json = new JsonObject();
        json.addProperty("process", stuck.process());
        json.addProperty("operation", stuck.operation());
        json.addProperty("channel", stuck.channels().isEmpty() ? null : String.join(", ", stuck.channels()));
        json.add("channels", array(stuck.channels(), JsonPrimitive::new));
        json.addProperty(
                "processor",
                stuck.processor().isPresent()
                        ? Integer.valueOf(stuck.processor().getAsInt())
                        : null);
        json.addProperty("source", stuck.source().orElse(null));
        return json;
    }

    private static JsonObject ownThread(OwnThread process) {
        var json = new JsonObject();
        json.addProperty("process", process.process());
        json.addProperty("reason", process.reason());
        json.addProperty("source", process.source().orElse(null));
        return json;
    }

    private static JsonObject grid(GridFigures figures, boolean explain) {
        var json = new JsonObject();
        json.addProperty("topology", figures.usage().grid().toString());
        json.addProperty("chip", figures.usage().chip().toString());
        json.addProperty("elapsed_ns", figures.elapsed().toNanos());
        json.add("speedup", number(figures.speedup()));
        json.add("efficiency", number(figures.efficiency()));
        GridUsage usage = figures.usage();
        json.add("communication_ratio", number(usage.communicationRatio()));
        boolean measured = Internals.of(usage.grid(), GridView.class).isQuickToMeasure();
        json.addProperty("diameter", measured ? usage.grid().diameter() : null);
        json.add("mean_distance", number(measured ? usage.grid().meanDistance() : Double.NaN));
        addPlacementFigures(json, Optional.of(usage));
        json.addProperty("bottleneck", usage.bottleneck());
        if (explain) {
            json.add("asr", number(usage.asr()));
            json.add("isr1", number(usage.isr1()));
            json.add("isr2", number(usage.isr2()));
            json.add("isr3", number(figures.isr3().getAsDouble()));
            json.add("critical_path", array(usage.criticalPath(), stretch -> stretch(stretch, figures)));
        }
        json.add("processors", array(figures.usage().processors(), processor -> processor(processor, figures)));
        json.add("links", array(figures.usage().links(), link -> link(link, figures)));
        return json;
    }

    /** They are null for a placement that has no run. */
    static void addPlacementFigures(JsonObject json, Optional<GridUsage> usage) {
        json.add("mean_hops", number(usage.map(GridUsage::meanHops).orElse(Double.NaN)));
        json.addProperty("dilation", usage.map(GridUsage::dilation).orElse(null));
        json.addProperty("congestion", usage.map(GridUsage::congestion).orElse(null));
        json.add("imbalance", number(usage.map(GridUsage::imbalance).orElse(Double.NaN)));
    }

    private static JsonObject stretch(GridUsage.Stretch stretch, GridFigures figures) {
        var json = new JsonObject();
        json.addProperty("activity", Names.keyword(stretch.activity()));
        json.addProperty(
                "processor", stretch.processor().stream().boxed().findFirst().orElse(null));
        json.add("link", stretch.link().<JsonElement>map(JsonReport::ends).orElse(JsonNull.INSTANCE));
        json.addProperty("process", stretch.process().orElse(null));
        json.addProperty("time_ns", stretch.time().toNanos());
        json.addProperty("share", figures.share(stretch.time()));
        return json;
    }

    static JsonArray ends(Link link) {
        return array(List.of(link.a(), link.b()), JsonPrimitive::new);
    }

    private static JsonObject processor(GridUsage.ProcessorLoad processor, GridFigures figures) {
        var json = new JsonObject();
        json.addProperty("processor", processor.number());
        json.add("processes", array(processor.processes(), JsonPrimitive::new));
        json.addProperty("busy_ns", processor.busy().toNanos());
        json.addProperty("forwarding_ns", processor.forwarding().toNanos());
        json.addProperty("utilization", figures.share(processor.busy()));
        return json;
    }

    private static JsonObject link(GridUsage.LinkLoad link, GridFigures figures) {
        var json = new JsonObject();
        json.addProperty("a", link.link().a());
        json.addProperty("b", link.link().b());
        json.addProperty("messages", link.messages());
        json.addProperty("bytes", link.bytes());
        json.addProperty("busy_a_to_b_ns", link.busyAToB().toNanos());
        json.addProperty("busy_b_to_a_ns", link.busyBToA().toNanos());
        json.addProperty("utilization", figures.share(GridFigures.busy(link)));
        return json;
    }

    static <T> JsonArray array(List<T> items, Function<T, JsonElement> convert) {
        var array = new JsonArray();
        items.stream().map(convert).forEach(array::add);
        return array;
    }

    static JsonElement number(double value) {
        return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    }

    /** A whole time is written as the model file would have it. */
    private static JsonElement time(double value) {
        return value == Math.rint(value) && value < 1e15 ? new JsonPrimitive((long) value) : number(value);
    }
}
