package dev.fourlink.internal.states;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the strongly connected components of a complete graph of states, by Tarjan's method, with no recursion. */
final class StrongComponents {
    /** For each state, the number of its component. */
    final int[] of;

    /** The states from which a transition leaves the component, or ends the program. */
    private final BitSet exits = new BitSet();

    /** The states of each component lie together here, from its start up to the next one's. */
    private final IntList members = new IntList();

    private final IntList starts = new IntList();

    /** Only the transitions that pass the test count. It is given their positions among all. */
    StrongComponents(StateGraph graph, IntPredicate counts) {
        of = new int[graph.size()];
        Arrays.fill(of, -1);
        var order = new int[graph.size()];
        var low = new int[graph.size()];
        var open = new IntList();
        var path = new IntList();
        int visited = 0;
        starts.add(0);
        for (int root = 0; root < of.length; root++) {
            if (order[root] == 0) {
                path.add(root);
                path.add(graph.begin(root));
            }
            while (path.size() > 0) {
                int edge = path.removeLast();
                int state = path.removeLast();
                if (order[state] == 0) {
                    order[state] = ++visited;
                    low[state] = visited;
                    open.add(state);
                }
                int unvisited = -1;
                for (int end = graph.end(state); edge < end && unvisited < 0; edge++) {
                    int target = graph.transitions.get(edge);
                    if (target < 0 || of[target] >= 0) {
                        exits.set(state);
                    } else if (counts.test(edge)) {
                        unvisited = order[target] == 0 ? target : -1;
                        low[state] = unvisited < 0 ? Math.min(low[state], low[target]) : low[state];
                    }
                }
                if (unvisited >= 0) {
                    path.add(state);
                    path.add(edge - 1); // it is looked at again, for what its target leads back to
                    path.add(unvisited);
                    path.add(graph.begin(unvisited));
                } else if (low[state] == order[state]) {
                    close(state, open);
                }
            }
        }
    }

    private void close(int root, IntList open) {
        int member;
        do {
            member = open.removeLast();
            of[member] = count();
            members.add(member);
        } while (member != root);
        starts.add(members.size());
    }

    /** Whether nothing leads out of the component, if every transition counts. */
    boolean isClosed(int component) {
        for (int member = starts.get(component); member < starts.get(component + 1); member++) {
            if (exits.get(members.get(member))) {
                return false;
            }
        }
        return true;
    }

    int count() {
        return starts.size() - 1;
    }

    IntStream states(int component) {
        return IntStream.range(starts.get(component), starts.get(component + 1)).map(members::get);
    }

    /** The component's state that the search reached first. */
    int nearest(int component) {
        return states(component).min().orElseThrow();
    }
}
