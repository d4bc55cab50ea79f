package dev.fourlink.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.machine.GridUsage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run's part of a page. It holds only the processes and channels that the picture or the steps need, so its size does
 * not grow with the network's.
 */
final class RunData {
    private static final int MOST_LANES = 96;
    private static final int MOST_IN_THE_PRELUDE = 10_000;

    private final RunStepRecorder recording;
    private final Participants participants;
    private final StepSequence sequence;
    private final boolean windowMissed;
    private final SourceFiles sources;
    private final Optional<DeadlockData> deadlock;
    private final NetworkPicture picture;
    private final Optional<Grid> grid;
    private final Optional<GridUsage> usage;
    private final Map<Integer, JsonObject> players = new TreeMap<>();
    private final Map<Integer, JsonObject> edges = new TreeMap<>();

    /** {@code windowMissed} is whether the sequence is the run's last steps because the user's window had none. */
    RunData(
            RunStepRecorder recording,
            StepSequence sequence,
            boolean windowMissed,
            Optional<Grid> grid,
            Optional<GridUsage> usage,
            SourceFiles sources) {
        this.recording = recording;
        this.sequence = sequence;
        this.windowMissed = windowMissed;
        this.grid = grid;
        this.usage = usage;
        this.sources = sources;
        participants = recording.participants;
        deadlock = recording.run.ending() instanceof RunEnding.Deadlocked(List<StuckProcess> stuck)
                ? Optional.of(new DeadlockData(stuck, participants))
                : Optional.empty();
        Set<Participants.Edge> clocked = sequence.steps().stream()
                .flatMap(step -> step.runStep() instanceof RunStep.Reads reads
                                && !Double.isNaN(reads.message().stamp())
                        ? Stream.of(reads.edge())
                        : Stream.empty())
                .collect(Collectors.toSet());
        picture = new NetworkPicture(
                participants.groups.stream()
                        .map(group -> new Drawing.Box(
                                group.id(), group.name(), grid.isPresent() ? "on processor " + group.processor() : ""))
                        .toList(),
                participants.edges.stream()
                        .map(edge -> new Drawing.Arrow(
                                edge.id, edge.channel, edge.from.id(), edge.to.id(), clocked.contains(edge)))
                        .toList(),
                deadlock.map(DeadlockData::actors)
                        .orElse(List.of(sequence.steps()
                                .getFirst()
                                .runStep()
                                .who()
                                .group()
                                .id())));
    }

    JsonObject json(String report) {
        List<RunStep.Timed> steps = sequence.steps();
        RunEnding ending = recording.run.ending();
        boolean showsTheEnd = steps.getLast().number() == recording.steps();
        picture.arrows().forEach(arrow -> addRoute(participants.edges.get(arrow.id())));
        List<RunStep.Timed> prelude = sequence.prelude();
        var lanes = new ArrayList<String>();
        List<List<Object>> spans = usage.isPresent() ? gridSpans(lanes) : processSpans(steps, lanes);
        return PageJson.of(
                "timed", recording.isTimed(),
                "virtual", usage.isPresent(),
                "failed", ending instanceof RunEnding.Failed,
                "showsTheEnd", showsTheEnd,
                "totalSteps", recording.steps(),
                "firstStep", steps.getFirst().number(),
                "window", window(steps),
                "network", picture.json(true),
                "grid",
                        grid.flatMap(placed -> GridData.of(placed, usage, recording.run.elapsed(), participants))
                                .orElse(null),
                "deadlock",
                        deadlock.map(found -> found.json(report, sources, picture))
                                .orElse(null),
                "prelude",
                        prelude.stream()
                                .skip(Math.max(0, prelude.size() - MOST_IN_THE_PRELUDE))
                                .map(step -> step(step, false))
                                .toList(),
                "steps", steps.stream().map(step -> step(step, true)).toList(),
                "lanes", lanes,
                "spans", spans,
                "processes", players,
                "edges", edges);
    }

    private String window(List<RunStep.Timed> steps) {
        if (steps.size() == recording.steps() && !windowMissed) {
            return String.format(Locale.ROOT, "All %,d steps of the run are here.", recording.steps());
        }
        return String.format(
                Locale.ROOT,
                "%sTotals and loads are exact, for all %,d steps. The detail covers steps %,d to %,d%s.",
                windowMissed ? "The window has no step. " : "",
                recording.steps(),
                steps.getFirst().number(),
                steps.getLast().number(),
                recording.isTimed() ? "; --window FROM..TO chooses another time" : "");
    }

    private JsonObject step(RunStep.Timed step, boolean inWords) {
        RunStep runStep = step.runStep();
        int who = player(runStep.who());
        JsonObject json = switch (runStep) {
            case RunStep.Waits waits ->
                PageJson.of(
                        "state", PageJson.of("waits", waits.state(), "operation", waits.operation(), "on", waits.on()));
            case RunStep.Ends _ -> PageJson.of("state", PageJson.of("ended", true));
            case RunStep.Reads reads ->
                PageJson.of(
                        "running",
                        reads.freesWriter()
                                ? List.of(who, player(reads.message().writer()))
                                : List.of(who),
                        "edge",
                        edge(reads.edge()),
                        "message",
                        Names.keyword(reads.message().purpose()),
                        "clock",
                        Double.isNaN(reads.message().stamp())
                                ? null
                                : Quantities.brief(reads.message().stamp()));
            case RunStep.Guards guards ->
                PageJson.of("running", List.of(who), "gauge", List.of(guards.loop(), guards.state()));
            case RunStep.Fails _ -> PageJson.of("state", PageJson.of("waits", "has failed", "failed", true));
            case RunStep.Puts puts when puts.held() -> new JsonObject();
            case RunStep.Starts _, RunStep.Does _, RunStep.Wakes _, RunStep.Works _, RunStep.Puts _ ->
                PageJson.of("running", List.of(who));
        };
        json.addProperty("process", who);
        RunStep.Line line = step.line();
        if (line != null) {
            sources.line(line.place())
                    .ifPresent(at ->
                            json.add("line", PageJson.list(List.of(player(line.who()), at.getFirst(), at.getLast()))));
        }
        if (inWords) {
            json.addProperty("time", step.time());
            json.addProperty("words", runStep.words());
        }
        return json;
    }

    private int player(Participants.Member member) {
        players.computeIfAbsent(
                member.id(),
                _ -> PageJson.of(
                        "name",
                        member.name(),
                        "actor",
                        picture.boxOf(member.group().id()),
                        "actorName",
                        member.group().name(),
                        "processor",
                        member.group().processor()));
        return member.id();
    }

    private int edge(Participants.Edge edge) {
        edges.computeIfAbsent(edge.id, _ -> {
            var counts = new LinkedHashMap<String, Long>();
            edge.counts.forEach((purpose, count) -> counts.put(Names.keyword(purpose), count));
            return PageJson.of(
                    "name",
                    edge.channel,
                    "from",
                    edge.from.name(),
                    "to",
                    edge.to.name(),
                    "arrow",
                    picture.arrowOf(edge.id),
                    "counts",
                    counts);
        });
        return edge.id;
    }

    /** Only an arrow in the picture can be selected. A route too long for any grid that is drawn has just its ends. */
    private void addRoute(Participants.Edge edge) {
        JsonObject json = Objects.requireNonNull(edges.get(edge(edge)));
        int from = edge.from.processor();
        int to = edge.to.processor();
        var route = new JsonArray();
        grid.ifPresent(placed -> {
            int hops = placed.distance(from, to);
            json.addProperty("hops", hops);
            (hops < GridData.MOST_DRAWN ? placed.route(from, to) : List.of(from, to)).forEach(route::add);
        });
        json.add("route", route);
    }

    /** The processors that were busy, and then the wires; if there are many, the first so many of each. */
    private List<List<Object>> gridSpans(List<String> lanes) {
        List<StepSequence.Span> spans = sequence.spans();
        GridUsage used = usage.orElseThrow();
        Set<TimelineTrack> busy = spans.stream().map(StepSequence.Span::track).collect(Collectors.toSet());
        Predicate<TimelineTrack> shown = track -> used.processors().size() <= MOST_LANES / 4 || busy.contains(track);
        var laneOf = new HashMap<TimelineTrack, Integer>();
        Stream.<TimelineTrack>concat(
                        used.processors().stream()
                                .map(load -> new TimelineTrack.Processor(load.number()))
                                .filter(shown)
                                .limit(MOST_LANES / 2),
                        wires(used.links()).filter(shown).limit(MOST_LANES))
                .forEach(track -> {
                    laneOf.put(track, lanes.size());
                    lanes.add(track instanceof TimelineTrack.Wire ? "wire " + track.name() : track.name());
                });
        return spans.stream()
                .filter(span -> laneOf.containsKey(span.track()))
                .map(span -> List.<Object>of(
                        Objects.requireNonNull(laneOf.get(span.track())),
                        span.start(),
                        span.end(),
                        Names.keyword(span.activity()),
                        Objects.requireNonNullElse(span.process(), "")))
                .toList();
    }

    /** The links between the same two processors are listed together, and in their order. */
    private static Stream<TimelineTrack.Wire> wires(List<GridUsage.LinkLoad> links) {
        return IntStream.range(0, links.size()).boxed().flatMap(at -> {
            Link link = links.get(at).link();
            int earlier = 0;
            while (earlier < at && links.get(at - earlier - 1).link().equals(link)) {
                earlier++;
            }
            return Stream.of(
                    new TimelineTrack.Wire(link.a(), link.b(), earlier),
                    new TimelineTrack.Wire(link.b(), link.a(), earlier));
        });
    }

    /** Off the grid, a process is running from any step of its own but a wait or its end, until its next. */
    private static List<List<Object>> processSpans(List<RunStep.Timed> steps, List<String> lanes) {
        var laneOf = new HashMap<String, Integer>();
        var spans = new ArrayList<List<Object>>();
        var since = new HashMap<Participants.Member, Long>();
        for (RunStep.Timed step : steps) {
            RunStep runStep = step.runStep();
            String name = runStep.who().group().name();
            if (lanes.size() < MOST_LANES && laneOf.putIfAbsent(name, lanes.size()) == null) {
                lanes.add(name);
            }
            Long began = since.remove(runStep.who());
            Integer lane = laneOf.get(name);
            if (began != null && lane != null) {
                spans.add(List.of(lane, began, step.time(), "running", ""));
            }
            if (!(runStep instanceof RunStep.Waits || runStep instanceof RunStep.Ends)) {
                since.put(runStep.who(), step.time());
            }
        }
        return spans;
    }
}
