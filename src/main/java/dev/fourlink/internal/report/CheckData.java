package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Verdict;
import dev.fourlink.internal.explore.DiagramResult;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.states.Offer;
import dev.fourlink.internal.states.StateDiagram;
import java.util.List;
import java.util.Optional;

/** A check's part of a page: the size of its search, a livelock's loop, and the graph in which the reader schedules. */
public final class CheckData {
    /** More would make a page of several megabytes. */
    public static final int MOST_STATES = 25_000;

    private static final int MOST_LOOP_STEPS = 200;

    private CheckData() {}

    static JsonObject json(CheckResult result, Optional<DiagramResult> graph, SourceFiles sources) {
        List<String> loop = result.loop();
        JsonObject json = PageJson.of(
                "proved", result.verdict() == Verdict.PROVED,
                "size", size(result, graph),
                "loop", loop.subList(0, Math.min(loop.size(), MOST_LOOP_STEPS)),
                "loopLength", loop.size());
        graph.ifPresent(made -> {
            switch (made) {
                case DiagramResult.Whole(StateDiagram diagram) -> json.add("graph", graph(diagram, sources));
                case DiagramResult.None(String reason) -> json.addProperty("noGraph", reason);
            }
        });
        return json;
    }

    private static String size(CheckResult result, Optional<DiagramResult> graph) {
        if (result.verdict() == Verdict.PROVED) {
            if (graph.orElse(null) instanceof DiagramResult.Whole(StateDiagram diagram)) {
                return "The proof covers all " + counted(diagram.states().size(), "state")
                        + " of the network, and so every schedule of any length.";
            }
            return "The proof stored " + counted(result.states(), "state") + " and ran "
                    + counted(result.schedules(), "schedule") + ". It covers every schedule.";
        }
        return result.verdict() == Verdict.NOT_FOUND
                ? "This is no proof, because " + result.obstacles().getFirst() + "."
                : "";
    }

    private static String counted(long number, String thing) {
        return Quantities.grouped(number) + " " + thing + (number == 1 ? "" : "s");
    }

    private static JsonObject graph(StateDiagram diagram, SourceFiles sources) {
        List<JsonObject> places = diagram.places().stream()
                .map(place -> PageJson.of(
                        "process", place.process(),
                        "operation", operation(place.kind()),
                        "on", place.on(),
                        "daemon", place.daemon(),
                        "line", sources.line(place.source()).orElse(null)))
                .toList();
        return PageJson.of(
                "processes", diagram.processes(),
                "places", places,
                "moves", diagram.moves(),
                "standing",
                        diagram.states().stream()
                                .map(StateDiagram.State::places)
                                .toList(),
                "next", diagram.states().stream().map(StateDiagram.State::next).toList());
    }

    /** As a run's steps name it. */
    private static String operation(Offer.Kind kind) {
        return switch (kind) {
            case READ -> "read";
            case WRITE, HELD -> "write";
            case ALT -> "alt";
            case JOINING -> "par";
            case POLL, STEP, EXIT, ENDED -> "step";
        };
    }
}
