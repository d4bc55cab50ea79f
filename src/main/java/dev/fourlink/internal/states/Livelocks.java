package dev.fourlink.internal.states;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a weakly fair cycle of states in which some channels never communicate. A cycle is weakly fair if every process
 * either moves in it or is somewhere in it unable to. The graph must be complete, and not reduced.
 */
public final class Livelocks {
    /** A schedule whose loop can be repeated for ever. */
    public record Lasso(List<Step> stem, List<Step> loop) {}

    private final StateGraph graph;
    private final List<Move> moves = new ArrayList<>();
    private final StrongComponents components;
    private final Predicate<Target> progress;

    private Livelocks(StateGraph graph, Predicate<Target> progress) {
        this.graph = graph;
        this.progress = progress;
        for (int state = -1; state < graph.size(); state++) {
            graph.steps(state).forEach(steps -> moves.add(steps.getFirst().move()));
        }
        components = new StrongComponents(graph, this::isQuiet);
    }

    /** The channels are those that pass the test. */
    public static Optional<Lasso> in(StateGraph graph, Predicate<Target> progress) {
        var search = new Livelocks(graph, progress);
        return IntStream.range(0, search.components.count())
                .filter(search::isFair)
                .map(search.components::nearest)
                .min()
                .stream()
                .mapToObj(state -> new Lasso(graph.scheduleTo(state), search.loop(state)))
                .findFirst();
    }

    private boolean isQuiet(int edge) {
        Move move = moves.get(edge);
        return !move.communicates || move.target == null || !progress.test(move.target);
    }

    private IntStream edges(int state) {
        return IntStream.range(graph.begin(state), graph.end(state));
    }

    private IntStream innerEdges(int state) {
        return edges(state).filter(edge -> {
            int target = graph.transitions.get(edge);
            return target >= 0 && components.of[target] == components.of[state] && isQuiet(edge);
        });
    }

    /** Those that could move in the state. */
    private Set<Component> enabled(int state) {
        var enabled = new HashSet<Component>();
        edges(state).forEach(edge -> enabled.addAll(moves.get(edge).processes));
        return enabled;
    }

    private boolean isFair(int component) {
        int first = components.nearest(component);
        if (innerEdges(first).findAny().isEmpty()) {
            return false;
        }
        Set<Component> neglected = enabled(first);
        return components.states(component).anyMatch(state -> {
            neglected.retainAll(enabled(state));
            innerEdges(state).forEach(edge -> moves.get(edge).processes.forEach(neglected::remove));
            return neglected.isEmpty();
        });
    }

    /** Goes each time to the nearest transition that is fair to some process that is still owed one, and then home. */
    private List<Step> loop(int home) {
        var loop = new ArrayList<Step>();
        Set<Component> neglected = enabled(home);
        int at = home;
        while (!neglected.isEmpty() || at != home) {
            IntPredicate wanted = edge -> neglected.isEmpty()
                    ? graph.transitions.get(edge) == home
                    : !Collections.disjoint(neglected, moves.get(edge).processes)
                            || !enabled(graph.transitions.get(edge)).containsAll(neglected);
            for (int edge : shortestPath(at, wanted)) {
                loop.addAll(graph.steps(at).get(edge - graph.begin(at)));
                at = graph.transitions.get(edge);
                moves.get(edge).processes.forEach(neglected::remove);
                neglected.retainAll(enabled(at));
            }
        }
        return loop;
    }

    /** The edges of a path within the component whose last edge is wanted. */
    private Deque<Integer> shortestPath(int from, IntPredicate wanted) {
        record Arrival(int state, int edge, @Nullable Arrival before) {}
        var seen = new HashSet<>(List.of(from));
        var pending = new ArrayDeque<>(List.of(new Arrival(from, -1, null)));
        while (true) {
            Arrival at = pending.remove();
            for (int edge : innerEdges(at.state).toArray()) {
                var next = new Arrival(graph.transitions.get(edge), edge, at);
                if (wanted.test(edge)) {
                    var path = new ArrayDeque<Integer>();
                    for (Arrival each = next; each.before != null; each = each.before) {
                        path.push(each.edge);
                    }
                    return path;
                }
                if (seen.add(next.state)) {
                    pending.add(next);
                }
            }
        }
    }
}
