package dev.fourlink.internal.states;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the states that follow one, from the steps that have been learnt. One thread uses it.
 *
 * <p>When it reduces, a transition is one move and then every {@linkplain Move#isSafe safe} move that this leads to, so
 * the states between are never stored. Safe moves can go round for ever, as a clock's do. The transition then stops on
 * that cycle. Every state that is stored is expanded fully: it has a transition for each move that is not safe, and one
 * that makes all the safe ones. So no cycle puts any process off.
 */
final class Successors {
    /** Hears of each state that follows. The array is used again, and is null if the program ends. */
    interface Sink {
        void accept(int @Nullable [] state);
    }

    /** A step that has not been learnt, which is the last of the trace. */
    static final class Unknown extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unknown() {
            super(null, null, false, false);
        }
    }

    private static final int STEPS_BEFORE_LOOKING_FOR_A_CYCLE = 16;
    private static final int MOST_SAFE_STEPS = 1 << 14;

    /** The moves that the last state allowed. */
    final List<Move> moves = new ArrayList<>();

    /** If it traces: who has moved in any transition so far. */
    final BitSet movers = new BitSet();

    /** If it traces: the steps of the transition that is being made. */
    final List<Step> trace = new ArrayList<>();

    private final StateSpace space;
    private final boolean reduces;
    private final boolean traces;
    private final List<Move> candidates = new ArrayList<>();
    private final ArrayDeque<Component> changed = new ArrayDeque<>();
    private final List<Integer> draws = new ArrayList<>();
    private boolean[] queued = {};
    private int[] next = {};

    Successors(StateSpace space, boolean reduces, boolean traces) {
        this.space = space;
        this.reduces = reduces;
        this.traces = traces;
    }

    /** A null state is the one before the start. */
    void of(int @Nullable [] state, Sink sink) {
        if (next.length != space.slots.size()) {
            next = new int[space.slots.size()];
        }
        queued = queued.length == space.processes.size() ? queued : new boolean[space.processes.size()];
        while (!changed.isEmpty()) {
            queued[changed.remove().index] = false;
        }
        moves.clear();
        draws.clear();
        if (state == null) {
            branch(space.start, space.start.outcomes, new int[next.length], sink);
            return;
        }
        MoveRules.addAll(state, space, moves);
        boolean anySafe = false;
        for (int i = 0; i < moves.size(); i++) {
            Move move = moves.get(i);
            if (reduces && move.isSafe() && move.outcomes.in(state, space) instanceof Outcome.Effect) {
                anySafe = true;
            } else {
                branch(move, move.outcomes, state, sink);
            }
        }
        if (anySafe) {
            trace.clear();
            System.arraycopy(state, 0, next, 0, next.length);
            space.processes.forEach(this::enqueue);
            makeSafeMoves();
            sink.accept(next);
        }
    }

    private void branch(Move move, Outcomes outcomes, int[] state, Sink sink) {
        Outcome outcome = outcomes.in(state, space);
        if (outcome instanceof Outcome.Draw(List<Outcomes> branches)) {
            for (int choice = 0; choice < branches.size(); choice++) {
                draws.add(choice);
                branch(move, branches.get(choice), state, sink);
                draws.removeLast();
            }
            return;
        }
        if (traces) {
            trace.clear();
            trace.add(new Step(move, List.copyOf(draws)));
        }
        if (!(outcome instanceof Outcome.Effect effect)) {
            throw new Unknown();
        }
        System.arraycopy(state, 0, next, 0, next.length);
        make(move, effect);
        makeSafeMoves();
        sink.accept(effect.exits ? null : next);
    }

    private void make(Move move, Outcome.Effect effect) {
        space.apply(effect, next);
        for (Component mover : effect.movers) {
            if (traces) {
                movers.set(mover.index);
            }
            if (!effect.exits) {
                enqueue(mover);
            }
        }
        Target target = move.target;
        if (target != null && move.processes.size() == 1 && !target.contested) {
            target.readers.forEach(this::enqueue);
            target.writers.forEach(this::enqueue);
        }
    }

    private void enqueue(Component process) {
        if (reduces && !queued[process.index]) {
            queued[process.index] = true;
            changed.add(process);
        }
    }

    /** Cycles are found by Brent's method. The least state on one stands for it, wherever it was entered. */
    private void makeSafeMoves() {
        int[] mark = null;
        int[] least = null;
        int leastLength = 0;
        int markAt = STEPS_BEFORE_LOOKING_FOR_A_CYCLE + changed.size();
        int lastStep = markAt + MOST_SAFE_STEPS;
        for (int steps = 0; !changed.isEmpty(); ) {
            Component process = changed.remove();
            queued[process.index] = false;
            if (steps > lastStep || !makeSafeMoveOf(process)) {
                continue;
            }
            if (least != null && Arrays.equals(next, mark)) {
                System.arraycopy(least, 0, next, 0, next.length);
                trace.subList(leastLength, trace.size()).clear();
                steps = lastStep + 1;
            } else if (++steps == markAt || (least != null && Arrays.compare(next, least) < 0)) {
                least = next.clone();
                leastLength = trace.size();
                if (steps == markAt) {
                    mark = least;
                    markAt *= 2;
                }
            }
        }
    }

    private boolean makeSafeMoveOf(Component process) {
        Offer offer = process.local.in(next);
        Target target = offer == null ? null : offer.only;
        if (offer == null || offer.guards.length > 1 || (target != null && target.contested)) {
            return false;
        }
        candidates.clear();
        MoveRules.add(offer, next, candidates);
        if (target != null && candidates.isEmpty()) {
            addMovesAt(target, target.writers);
            if (offer.kind == Offer.Kind.ALT) {
                addMovesAt(target, target.readers);
            }
        }
        if (candidates.isEmpty() || !candidates.getFirst().isSafe()) {
            return false;
        }
        Move move = candidates.getFirst();
        Outcome outcome = move.outcomes.in(next, space);
        if (outcome instanceof Outcome.Draw) {
            return false;
        }
        if (traces) {
            trace.add(new Step(move, List.of()));
        }
        if (!(outcome instanceof Outcome.Effect effect)) {
            throw new Unknown();
        }
        make(move, effect);
        enqueue(process);
        return true;
    }

    private void addMovesAt(Target target, List<Component> users) {
        for (int i = 0; i < users.size() && candidates.isEmpty(); i++) {
            Offer other = users.get(i).local.in(next);
            if (other != null && other.only == target) {
                MoveRules.add(other, next, candidates);
            }
        }
    }
}
