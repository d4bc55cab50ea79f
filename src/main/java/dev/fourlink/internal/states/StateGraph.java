package dev.fourlink.internal.states;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The graph of a network's states, built breadth first on every core. Its states are numbered as if one core had built
 * it, so its findings do not depend on how many there are.
 */
public final class StateGraph {
    /**
     * A state that only a real run can take further.
     *
     * @param schedule the way there, and then the step to learn if there is one
     * @param isFinding whether all is known of the state, and it is one that the kernel should end the run in
     */
    public record Halt(List<Step> schedule, boolean isFinding) {}

    private static final int STATES_A_STRETCH = 1024;
    private static final int MOST_TRANSITIONS = 1 << 30;

    final StateSpace space;
    final boolean reduces;
    final StateTable table = new StateTable();

    /** The targets of every transition, state after state. Those from before the start come first. */
    final IntList transitions = new IntList();

    private final IntList ends = new IntList();
    private final IntList parents = new IntList();
    private final List<Expansion> expansions;

    /** One that halts at each state in which the kernel should end the run. */
    public StateGraph(StateSpace space, boolean reduces) {
        this(space, reduces, true);
    }

    /** One with every state and every single move, which goes on past a deadlock. */
    public static StateGraph whole(StateSpace space) {
        return new StateGraph(space, false, false);
    }

    private StateGraph(StateSpace space, boolean reduces, boolean haltsAtFindings) {
        this.space = space;
        this.reduces = reduces;
        expansions = Stream.generate(() -> new Expansion(space, table, reduces, haltsAtFindings))
                .limit(Runtime.getRuntime().availableProcessors())
                .toList();
    }

    public int size() {
        return table.size();
    }

    public boolean isComplete() {
        return next() == size();
    }

    /** Every schedule of up to this many steps has been covered. */
    public int depth() {
        int depth = 0;
        for (int state = Math.min(next(), size() - 1);
                state >= 0 && parents.get(state) >= 0;
                state = parents.get(state)) {
            depth++;
        }
        return depth;
    }

    /** Roughly how much memory it takes; or more than there can be, if its tables can grow no further. */
    public long bytes() {
        return table.isNearlyFull() || transitions.size() > MOST_TRANSITIONS
                ? Long.MAX_VALUE / 2
                : table.bytes() + transitions.bytes() + 2 * ends.bytes();
    }

    /** Expands some more states. */
    public Optional<Halt> advance() {
        int from = next();
        int count = from < 0 ? 1 : Math.min(size() - from, STATES_A_STRETCH * expansions.size());
        int stretches = Math.clamp(count / (STATES_A_STRETCH / 4), 1, expansions.size());
        IntUnaryOperator edge = stretch -> from + (int) ((long) count * stretch / stretches);
        IntStream parts = IntStream.range(0, stretches);
        (stretches > 1 ? parts.parallel() : parts)
                .forEach(part -> expansions.get(part).expand(edge.applyAsInt(part), edge.applyAsInt(part + 1)));
        for (int part = 0; part < stretches; part++) {
            expansions.get(part).commit(this);
            if (next() < edge.applyAsInt(part + 1)) {
                return Optional.of(halt(next()));
            }
        }
        return Optional.empty();
    }

    private Halt halt(int state) {
        List<Step> schedule = scheduleTo(state);
        var successors = new Successors(space, reduces, true);
        try {
            successors.of(state(state), _ -> {});
        } catch (Successors.Unknown unknown) {
            schedule.addAll(successors.trace);
            return new Halt(schedule, false);
        }
        return new Halt(schedule, true);
    }

    /** A schedule with as few transitions as any, which begins with the start. */
    public List<Step> scheduleTo(int state) {
        var path = new ArrayDeque<Integer>();
        for (int at = state; at >= 0; at = parents.get(at)) {
            path.push(at);
        }
        var schedule = new ArrayList<Step>();
        for (int at : path) {
            int parent = parents.get(at);
            int position = 0;
            while (transitions.get(begin(parent) + position) != at) {
                position++;
            }
            schedule.addAll(steps(parent).get(position));
        }
        return schedule;
    }

    /** The steps of each transition from a state that has been expanded. */
    List<List<Step>> steps(int state) {
        var successors = new Successors(space, reduces, true);
        var all = new ArrayList<List<Step>>();
        successors.of(state(state), _ -> all.add(List.copyOf(successors.trace)));
        return all;
    }

    /** Null for the state before the start. */
    int @Nullable [] state(int number) {
        return number < 0 ? null : table.unpack(number, space);
    }

    /** Where the state's transitions begin among them all. */
    int begin(int state) {
        return state < 0 ? 0 : ends.get(state);
    }

    int end(int state) {
        return ends.get(state + 1);
    }

    /** The state to expand next. */
    private int next() {
        return ends.size() - 1;
    }

    void noteReached() {
        parents.add(next());
    }

    void addTransition(int target) {
        transitions.add(target);
    }

    void closeState() {
        ends.add(transitions.size());
    }
}
