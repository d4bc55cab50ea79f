package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.kernel.Stalled;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.GabowStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/** A deadlock's part of a page: who is stuck, the cycle among them, and the lines in which they wait. */
final class DeadlockData {
    private static final int MOST_SOURCES = 40;

    private final List<Stalled> stuck;
    private final Cast cast;
    private final Set<Integer> onCycle;
    private final Set<Integer> edges = new LinkedHashSet<>();

    /** It adds to the cast any channel that a stuck process waits on, and that no message has yet shown. */
    DeadlockData(List<Stalled> stuck, Cast cast) {
        this.stuck = stuck;
        this.cast = cast;
        Graph<Integer, DefaultEdge> waitsFor = new DefaultDirectedGraph<>(DefaultEdge.class);
        IntStream.range(0, stuck.size()).forEach(waitsFor::addVertex);
        IntStream.range(0, stuck.size())
                .forEach(waiter -> stuck.get(waiter)
                        .needs()
                        .forEach(need -> need.stuckPartners().forEach(partner -> waitsFor.addEdge(waiter, partner))));
        onCycle = new GabowStrongConnectivityInspector<>(waitsFor)
                .stronglyConnectedSets().stream()
                        .filter(part -> part.size() > 1)
                        .flatMap(Set::stream)
                        .collect(Collectors.toCollection(TreeSet::new));
        IntStream.range(0, stuck.size())
                .forEach(waiter -> stuck.get(waiter).needs().stream()
                        .filter(need -> !need.name().isEmpty())
                        .forEach(need -> {
                            need.stuckPartners()
                                    .forEach(partner -> edge(
                                                    waiter,
                                                    need,
                                                    stuck.get(partner).process())
                                            .filter(_ -> onCycle.contains(waiter) && onCycle.contains(partner))
                                            .ifPresent(edges::add));
                            need.endedPartners().forEach(partner -> edge(waiter, need, partner));
                        }));
    }

    /** The stuck actors, those on a cycle first. */
    List<Integer> actors() {
        return actors(
                Stream.concat(onCycle.stream(), IntStream.range(0, stuck.size()).boxed()));
    }

    JsonObject json(String report, Path folder) {
        List<JsonObject> sources = Stream.concat(
                        onCycle.stream(), IntStream.range(0, stuck.size()).boxed())
                .distinct()
                .limit(MOST_SOURCES)
                .map(stuck::get)
                .flatMap(one -> one
                        .source()
                        .flatMap(place -> code(folder, place)
                                .map(code -> Json.of("process", one.process(), "place", place, "code", code)))
                        .stream())
                .toList();
        return Json.of(
                "report",
                report,
                "stuck",
                actors(),
                "cycle",
                actors(onCycle.stream()),
                "edges",
                edges,
                "sources",
                sources);
    }

    private Optional<Integer> edge(int waiter, Stalled.Need need, String partner) {
        boolean writes = need.operation().equals("write");
        return actor(waiter)
                .flatMap(own -> cast.named(partner)
                        .map(Cast.Player::actor)
                        .map(other -> cast.edge(need.name(), writes ? own : other, writes ? other : own).id));
    }

    private List<Integer> actors(Stream<Integer> positions) {
        return positions
                .flatMap(position -> actor(position).stream())
                .map(Cast.Actor::id)
                .distinct()
                .toList();
    }

    private Optional<Cast.Actor> actor(int position) {
        return cast.named(stuck.get(position).process()).map(Cast.Player::actor);
    }

    /** The text of {@code File.java:line}, if that file is in the folder. */
    private static Optional<String> code(Path folder, String place) {
        Matcher parts = Pattern.compile("([^/\\\\:]+\\.java):([1-9]\\d*)").matcher(place);
        if (!parts.matches() || !Files.isRegularFile(folder.resolve(parts.group(1)))) {
            return Optional.empty();
        }
        return TextFiles.read(folder.resolve(parts.group(1)))
                .lines()
                .skip(Long.parseLong(parts.group(2)) - 1)
                .findFirst()
                .map(String::strip);
    }
}
