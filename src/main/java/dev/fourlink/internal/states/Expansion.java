package dev.fourlink.internal.states;

import org.jspecify.annotations.Nullable;

/**
 * The transitions from a stretch of states, worked out without changing the graph, so that stretches can be worked on
 * side by side. It stops before a state that needs a real run.
 */
final class Expansion {
    /** As the target of a transition: the program ends. */
    static final int EXIT = -1;

    private static final int NEW = -2;

    private final StateSpace space;
    private final StateTable table;
    private final boolean haltsAtFindings;
    private final Successors successors;
    private final StateTable.Buffer buffer = new StateTable.Buffer();
    /** For each transition its target; or {@link #NEW}, the end of the packed state and its hash. */
    private final IntList targets = new IntList();

    private final IntList ends = new IntList();

    Expansion(StateSpace space, StateTable table, boolean reduces, boolean haltsAtFindings) {
        this.haltsAtFindings = haltsAtFindings;
        this.space = space;
        this.table = table;
        successors = new Successors(space, reduces, false);
    }

    /** The number -1 stands for the state before the start. */
    void expand(int from, int to) {
        buffer.to = 0;
        targets.truncate(0);
        ends.truncate(0);
        try {
            for (int number = from; number < to; number++) {
                int[] state = number < 0 ? null : table.unpack(number, space);
                successors.of(state, this::note);
                if (haltsAtFindings && state != null && isFinding(state)) {
                    return;
                }
                ends.add(targets.size());
            }
        } catch (Successors.Unknown needsARun) {
            // The graph comes back to that state.
        }
    }

    private boolean isFinding(int[] state) {
        return successors.moves.isEmpty()
                ? space.processes.stream()
                        .map(process -> process.local.in(state))
                        .anyMatch(offer -> offer != null && !offer.daemon)
                : MoveRules.hasRivalAlts(state, space);
    }

    private void note(int @Nullable [] state) {
        if (state == null) {
            targets.add(EXIT);
            return;
        }
        buffer.pack(state, space);
        int known = table.find(buffer.bytes, buffer.from, buffer.to, buffer.hash);
        if (known >= 0) {
            targets.add(known);
            buffer.to = buffer.from;
        } else {
            targets.add(NEW);
            targets.add(buffer.to);
            targets.add(buffer.hash);
        }
    }

    /** Adds what it found to the graph, and returns for how many states. */
    int commit(StateGraph graph) {
        int at = 0;
        int from = 0;
        for (int state = 0; state < ends.size(); state++) {
            while (at < ends.get(state)) {
                int target = targets.get(at++);
                if (target == NEW) {
                    int to = targets.get(at++);
                    int hash = targets.get(at++);
                    target = table.find(buffer.bytes, from, to, hash);
                    if (target < 0) {
                        target = table.add(buffer.bytes, from, to, hash);
                        graph.noteReached();
                    }
                    from = to;
                }
                graph.addTransition(target);
            }
            graph.closeState();
        }
        return ends.size();
    }
}
