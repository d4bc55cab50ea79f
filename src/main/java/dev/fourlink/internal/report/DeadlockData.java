package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A deadlock's part of a page: who is stuck, the cycle among them, and the lines in which they wait. */
final class DeadlockData {
    private static final int MOST_SOURCES = 40;
    private static final int MOST_ON_A_RING = 16;
    private static final int MOST_SEARCHED_FOR_A_RING = 500;

    /** About how many pairs of a waiter and a partner are given an edge. A shared end could make millions. */
    private static final int MOST_PARTNERS = 100_000;

    private final List<StuckProcess> stuck;
    private final Participants participants;
    private final Set<Integer> onCycle;
    private final Set<Integer> edges = new LinkedHashSet<>();

    /** It adds to the participants any channel that a stuck process waits on, and that no message has yet shown. */
    DeadlockData(List<StuckProcess> stuck, Participants participants) {
        this.stuck = stuck;
        this.participants = participants;
        onCycle = findCycles(stuck);
        int partnersEach = Math.max(1, MOST_PARTNERS / Math.max(1, stuck.size()));
        var partners = new IdentityHashMap<StuckProcess.Need, List<Integer>>();
        for (int waiter = 0; waiter < stuck.size(); waiter++) {
            for (StuckProcess.Need need : stuck.get(waiter).needs()) {
                if (!need.name().isEmpty()) {
                    addEdges(waiter, need, partners.computeIfAbsent(need, _ -> foremost(need, partnersEach)));
                    for (String ended : need.endedPartners()
                            .subList(
                                    0,
                                    Math.min(partnersEach, need.endedPartners().size()))) {
                        edge(waiter, need, ended);
                    }
                }
            }
        }
    }

    /**
     * All who wait at one shared end or barrier have one need, which is a vertex between them and their partners. So
     * the graph has no edge for each pair.
     */
    private static Set<Integer> findCycles(List<StuckProcess> stuck) {
        var waitsFor = new ArrayList<List<Integer>>();
        stuck.forEach(_ -> waitsFor.add(new ArrayList<>()));
        var vertices = new IdentityHashMap<StuckProcess.Need, Integer>();
        for (int waiter = 0; waiter < stuck.size(); waiter++) {
            for (StuckProcess.Need need : stuck.get(waiter).needs()) {
                waitsFor.get(waiter).add(vertices.computeIfAbsent(need, _ -> {
                    waitsFor.add(need.stuckPartners());
                    return waitsFor.size() - 1;
                }));
            }
        }
        return GraphSearches.among(IntStream.range(0, waitsFor.size()).boxed().toList(), waitsFor::get, false).stream()
                .map(part ->
                        part.stream().filter(vertex -> vertex < stuck.size()).toList())
                .filter(processes -> processes.size() > 1)
                .flatMap(List::stream)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** So many of its stuck partners, those on a cycle first. */
    private List<Integer> foremost(StuckProcess.Need need, int most) {
        return need.stuckPartners().stream()
                .sorted(Comparator.comparing(partner -> !onCycle.contains(partner)))
                .limit(most)
                .toList();
    }

    private void addEdges(int waiter, StuckProcess.Need need, List<Integer> partners) {
        for (int partner : partners) {
            edge(waiter, need, stuck.get(partner).process())
                    .filter(_ -> onCycle.contains(waiter) && onCycle.contains(partner))
                    .ifPresent(edges::add);
        }
    }

    /** The stuck groups, those on a cycle first. */
    List<Integer> actors() {
        return actors(
                Stream.concat(onCycle.stream(), IntStream.range(0, stuck.size()).boxed()));
    }

    /** It marks only the boxes and arrows that are in the picture. */
    JsonObject json(String report, SourceFiles files, NetworkPicture picture) {
        List<JsonObject> sources = Stream.concat(
                        onCycle.stream(), IntStream.range(0, stuck.size()).boxed())
                .distinct()
                .limit(MOST_SOURCES)
                .map(stuck::get)
                .flatMap(one -> one
                        .source()
                        .flatMap(place -> files.line(place)
                                .map(line -> PageJson.of(
                                        "process",
                                        one.process(),
                                        "place",
                                        place,
                                        "line",
                                        line,
                                        "code",
                                        files.text(line))))
                        .stream())
                .toList();
        Set<Integer> boxes = picture.boxes();
        Set<Integer> arrows = picture.arrows().stream().map(Drawing.Arrow::id).collect(Collectors.toSet());
        return PageJson.of(
                "report", report,
                "stuck",
                        actors().stream()
                                .map(picture::boxOf)
                                .distinct()
                                .filter(boxes::contains)
                                .toList(),
                "cycle",
                        actors(onCycle.stream()).stream()
                                .map(picture::boxOf)
                                .distinct()
                                .filter(boxes::contains)
                                .toList(),
                "edges",
                        edges.stream()
                                .map(picture::arrowOf)
                                .distinct()
                                .filter(arrows::contains)
                                .toList(),
                "ring", ring().orElse(null),
                "sources", sources);
    }

    /** One cycle, with an arrow from each process to the one that it waits for; if it has a size that draws well. */
    private Optional<JsonObject> ring() {
        if (onCycle.size() > MOST_SEARCHED_FOR_A_RING) {
            return Optional.empty();
        }
        Function<Integer, List<Integer>> awaited = waiter -> stuck.get(waiter).needs().stream()
                .flatMap(need -> need.stuckPartners().stream())
                .toList();
        return GraphSearches.among(List.copyOf(onCycle), awaited, false).stream()
                .map(knot -> GraphSearches.walk(knot, awaited))
                .filter(cycle -> cycle.size() <= MOST_ON_A_RING)
                .flatMap(cycle -> ring(cycle).stream())
                .findFirst();
    }

    private Optional<JsonObject> ring(List<Integer> cycle) {
        var boxes = new ArrayList<Drawing.Box>();
        var arrows = new ArrayList<Drawing.Arrow>();
        for (int at = 0; at < cycle.size(); at++) {
            int next = (at + 1) % cycle.size();
            StuckProcess waiter = stuck.get(cycle.get(at));
            StuckProcess.Need need = waiter.needs().stream()
                    .filter(one -> one.stuckPartners().contains(cycle.get(next)))
                    .findFirst()
                    .orElseThrow();
            boxes.add(new Drawing.Box(at, waiter.process(), ""));
            arrows.add(new Drawing.Arrow(at, (need.operation() + " " + need.name()).strip(), at, next));
        }
        return ShapedLayout.of(boxes, arrows, true);
    }

    private Optional<Integer> edge(int waiter, StuckProcess.Need need, String partner) {
        boolean writes = need.operation().equals("write");
        return actor(waiter)
                .flatMap(own -> participants
                        .named(partner)
                        .map(Participants.Member::group)
                        .map(other -> participants.edge(need.name(), writes ? own : other, writes ? other : own).id));
    }

    private List<Integer> actors(Stream<Integer> positions) {
        return positions
                .flatMap(position -> actor(position).stream())
                .map(Participants.Group::id)
                .distinct()
                .toList();
    }

    private Optional<Participants.Group> actor(int position) {
        return participants.named(stuck.get(position).process()).map(Participants.Member::group);
    }
}
