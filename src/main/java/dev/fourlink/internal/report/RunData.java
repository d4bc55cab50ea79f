package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Stalled;
import dev.fourlink.machine.GridUsage;
import java.nio.file.Path;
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

/** A run's part of a page. It holds only the processes and channels that the picture or the steps need, so its size does not grow with the network's. */
final class RunData {
    private static final int MOST_LANES = 96;
    private static final int MOST_IN_THE_PRELUDE = 10_000;

    private final Tape tape;
    private final Cast cast;
    private final Reel reel;
    private final boolean windowMissed;
    private final Optional<Grid> grid;
    private final Optional<GridUsage> usage;
    private final Map<Integer, JsonObject> players = new TreeMap<>();
    private final Map<Integer, JsonObject> edges = new TreeMap<>();

    /** {@code windowMissed} is whether the reel is the run's last steps because the user's window had none. */
    RunData(Tape tape, Reel reel, boolean windowMissed, Optional<Grid> grid, Optional<GridUsage> usage) {
        this.tape = tape;
        this.reel = reel;
        this.windowMissed = windowMissed;
        this.grid = grid;
        this.usage = usage;
        cast = tape.cast;
    }

    JsonObject json(String report, Path sources) {
        List<Deed.Dated> steps = reel.steps();
        Ending ending = tape.run.ending();
        boolean showsTheEnd = steps.getLast().number() == tape.steps();
        Optional<DeadlockData> deadlock = ending instanceof Ending.Deadlocked(List<Stalled> stuck)
                ? Optional.of(new DeadlockData(stuck, cast))
                : Optional.empty();
        JsonObject network = Layout.of(
                cast.actors.stream()
                        .map(actor -> new Layout.Box(
                                actor.id(), actor.name(), grid.isPresent() ? "on " + actor.processor() : ""))
                        .toList(),
                cast.edges.stream()
                        .map(edge -> new Layout.Arrow(edge.id, edge.channel, edge.from.id(), edge.to.id()))
                        .toList(),
                deadlock.map(DeadlockData::actors)
                        .orElse(List.of(steps.getFirst().deed().who().actor().id())));
        network.getAsJsonArray("edges")
                .forEach(drawn ->
                        edge(cast.edges.get(drawn.getAsJsonObject().get("id").getAsInt())));
        List<Deed.Dated> prelude = reel.prelude();
        var lanes = new ArrayList<String>();
        List<List<Object>> spans = usage.isPresent() ? gridSpans(lanes) : processSpans(steps, lanes);
        return Json.of(
                "timed", tape.isTimed(),
                "virtual", usage.isPresent(),
                "failed", ending instanceof Ending.Failed,
                "showsTheEnd", showsTheEnd,
                "totalSteps", tape.steps(),
                "firstStep", steps.getFirst().number(),
                "window", window(steps),
                "network", network,
                "grid",
                        grid.flatMap(placed -> GridData.of(placed, usage, tape.run.elapsed(), cast))
                                .orElse(null),
                "deadlock", deadlock.map(found -> found.json(report, sources)).orElse(null),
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

    private String window(List<Deed.Dated> steps) {
        if (steps.size() == tape.steps() && !windowMissed) {
            return String.format(Locale.ROOT, "All %,d steps of the run are here.", tape.steps());
        }
        return String.format(
                Locale.ROOT,
                "%sTotals and loads are exact, for all %,d steps. The detail covers steps %,d to %,d%s.",
                windowMissed ? "The window has no step. " : "",
                tape.steps(),
                steps.getFirst().number(),
                steps.getLast().number(),
                tape.isTimed() ? "; --window FROM..TO chooses another time" : "");
    }

    private JsonObject step(Deed.Dated step, boolean inWords) {
        Deed deed = step.deed();
        int who = player(deed.who());
        JsonObject json = switch (deed) {
            case Deed.Waits waits ->
                Json.of(
                        "state",
                        Json.of(
                                "waits",
                                waits.state(),
                                "on",
                                waits.on().stream().limit(Long.SIZE).toList()));
            case Deed.Ends _ -> Json.of("state", Json.of("ended", true));
            case Deed.Reads reads ->
                Json.of(
                        "running",
                        reads.freesWriter() ? List.of(who, player(reads.letter().writer())) : List.of(who),
                        "edge",
                        edge(reads.edge()),
                        "message",
                        Names.keyword(reads.letter().purpose()),
                        "clock",
                        Double.isNaN(reads.letter().stamp())
                                ? null
                                : Quantities.brief(reads.letter().stamp()));
            case Deed.Guards guards ->
                Json.of("running", List.of(who), "gauge", List.of(guards.loop(), guards.state()));
            case Deed.Fails _ -> Json.of("state", Json.of("waits", "has failed", "failed", true));
            case Deed.Puts puts when puts.held() -> new JsonObject();
            case Deed.Starts _, Deed.Does _, Deed.Wakes _, Deed.Works _, Deed.Puts _ ->
                Json.of("running", List.of(who));
        };
        json.addProperty("process", who);
        if (inWords) {
            json.addProperty("time", step.time());
            json.addProperty("words", deed.words());
        }
        return json;
    }

    private int player(Cast.Player player) {
        players.computeIfAbsent(
                player.id(),
                _ -> Json.of(
                        "name",
                        player.name(),
                        "actor",
                        player.actor().id(),
                        "actorName",
                        player.actor().name(),
                        "processor",
                        player.actor().processor()));
        return player.id();
    }

    private int edge(Cast.Edge edge) {
        edges.computeIfAbsent(edge.id, _ -> {
            var counts = new LinkedHashMap<String, Long>();
            edge.counts.forEach((purpose, count) -> counts.put(Names.keyword(purpose), count));
            return Json.of(
                    "name",
                    edge.channel,
                    "from",
                    edge.from.name(),
                    "to",
                    edge.to.name(),
                    "counts",
                    counts,
                    "route",
                    grid.map(placed -> placed.route(edge.from.processor(), edge.to.processor()))
                            .orElse(List.of()));
        });
        return edge.id;
    }

    /** The processors that were busy, and then the wires; if there are many, the first so many of each. */
    private List<List<Object>> gridSpans(List<String> lanes) {
        List<Reel.Span> spans = reel.spans();
        GridUsage used = usage.orElseThrow();
        Set<Track> busy = spans.stream().map(Reel.Span::track).collect(Collectors.toSet());
        Predicate<Track> shown = track -> used.processors().size() <= MOST_LANES / 4 || busy.contains(track);
        var laneOf = new HashMap<Track, Integer>();
        Stream.<Track>concat(
                        used.processors().stream()
                                .map(load -> new Track.Processor(load.number()))
                                .filter(shown)
                                .limit(MOST_LANES / 2),
                        wires(used.links()).filter(shown).limit(MOST_LANES))
                .forEach(track -> {
                    laneOf.put(track, lanes.size());
                    lanes.add(track instanceof Track.Wire ? "wire " + track.name() : track.name());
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
    private static Stream<Track.Wire> wires(List<GridUsage.LinkLoad> links) {
        return IntStream.range(0, links.size()).boxed().flatMap(at -> {
            Link link = links.get(at).link();
            int earlier = 0;
            while (earlier < at && links.get(at - earlier - 1).link().equals(link)) {
                earlier++;
            }
            return Stream.of(new Track.Wire(link.a(), link.b(), earlier), new Track.Wire(link.b(), link.a(), earlier));
        });
    }

    /** Off the grid, a process is running from any step of its own but a wait or its end, until its next. */
    private static List<List<Object>> processSpans(List<Deed.Dated> steps, List<String> lanes) {
        var laneOf = new HashMap<String, Integer>();
        var spans = new ArrayList<List<Object>>();
        var since = new HashMap<Cast.Player, Long>();
        for (Deed.Dated step : steps) {
            Deed deed = step.deed();
            String name = deed.who().actor().name();
            if (lanes.size() < MOST_LANES && laneOf.putIfAbsent(name, lanes.size()) == null) {
                lanes.add(name);
            }
            Long began = since.remove(deed.who());
            Integer lane = laneOf.get(name);
            if (began != null && lane != null) {
                spans.add(List.of(lane, began, step.time(), "running", ""));
            }
            if (!(deed instanceof Deed.Waits || deed instanceof Deed.Ends)) {
                since.put(deed.who(), step.time());
            }
        }
        return spans;
    }
}
