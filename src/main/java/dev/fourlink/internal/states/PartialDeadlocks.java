package dev.fourlink.internal.states;

import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.deadlock.IdleOrStuck;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds processes that no reachable state releases, while others run on. Those are the ones that never move in a
 * strongly connected component that nothing leads out of. Some of them are merely idle.
 */
public final class PartialDeadlocks {
    /** Says whether a process that has never used an end of a channel has both the end and the code to. */
    public interface Holders {
        boolean mayUse(Component process, Target target, boolean input, int[] state);
    }

    /**
     * Processes that wait for ever.
     *
     * @param stuck those of them that are not merely idle, if any of those is not a daemon
     * @param schedule makes a way there
     */
    public record Finding(List<Component> blocked, List<Component> stuck, Supplier<List<Step>> schedule) {}

    private final StateSpace space;
    private final int[] state;
    private final BitSet live;
    private final Holders holders;
    private final Map<Component, Offer> blocked = new LinkedHashMap<>();

    private PartialDeadlocks(StateSpace space, int[] state, BitSet live, Holders holders) {
        this.space = space;
        this.state = state;
        this.live = live;
        this.holders = holders;
        for (Component process : space.processes) {
            Offer offer = process.local.in(state);
            if (offer != null && offer.waitsForOthers() && !live.get(process.index)) {
                blocked.put(process, offer);
            }
        }
    }

    /** One for each way to wait for ever that includes a process which is not a daemon, the nearest first. */
    public static List<Finding> in(StateGraph graph, Holders holders) {
        var components = new StrongComponents(graph, _ -> true);
        var ends = new TreeMap<Integer, BitSet>();
        for (int component = 0; component < components.count(); component++) {
            if (components.isClosed(component)) {
                ends.put(components.nearest(component), movers(graph, components, component));
            }
        }
        var findings = new LinkedHashMap<List<Object>, Finding>();
        ends.forEach((state, live) -> {
            var end = new PartialDeadlocks(graph.space, graph.table.unpack(state, graph.space), live, holders);
            if (end.blocked.values().stream().anyMatch(offer -> !offer.daemon)) {
                findings.computeIfAbsent(
                        List.of(end.blocked, live),
                        _ -> new Finding(
                                List.copyOf(end.blocked.keySet()),
                                end.stuck(),
                                () -> end.withoutBystanders(graph.scheduleTo(state))));
            }
        });
        return List.copyOf(findings.values());
    }

    /** Those that move in the component. It looks no further once all that were waiting have. */
    private static BitSet movers(StateGraph graph, StrongComponents components, int component) {
        int[] first = graph.table.unpack(components.nearest(component), graph.space);
        var waiting = new BitSet();
        for (Component process : graph.space.processes) {
            Offer offer = process.local.in(first);
            waiting.set(process.index, offer != null && offer.waitsForOthers());
        }
        var successors = new Successors(graph.space, graph.reduces, true);
        for (PrimitiveIterator.OfInt states = components.states(component).iterator();
                states.hasNext() && !waiting.isEmpty(); ) {
            successors.of(graph.state(states.nextInt()), _ -> {});
            waiting.andNot(successors.movers);
        }
        return successors.movers;
    }

    private List<Component> stuck() {
        var waits = new LinkedHashMap<Component, List<IdleOrStuck.Need<Component>>>();
        blocked.forEach((process, offer) -> waits.put(
                process,
                Arrays.stream(offer.guards)
                        .filter(guard -> guard.target() != null)
                        .map(guard -> new IdleOrStuck.Need<>(isPassive(guard), partners(process, guard)))
                        .toList()));
        List<Component> stuck = IdleOrStuck.stuck(waits);
        return stuck.stream().allMatch(process -> Objects.requireNonNull(blocked.get(process)).daemon)
                ? List.of()
                : stuck;
    }

    private boolean isPassive(Offer.Guard guard) {
        return guard.type() == Offer.Guard.Type.INPUT
                || (guard.type() == Offer.Guard.Type.BARRIER
                        && guard.at().standing(state).enrolled() == Barrier.BUCKET);
    }

    /**
     * Of the processes that still exist, those that have ever used the other end; or, if none has, those that could.
     */
    private List<Component> partners(Component process, Offer.Guard guard) {
        Target target = guard.at();
        boolean barrier = guard.type() == Offer.Guard.Type.BARRIER;
        boolean input = barrier || !guard.isInput();
        List<Component> known = target.users(input);
        return (known.isEmpty() ? space.processes : known)
                .stream()
                        .filter(other -> !process.isWithin(other))
                        .filter(other -> !known.isEmpty() || holders.mayUse(other, target, input, state))
                        .flatMap(this::standingFor)
                        .filter(other -> !barrier
                                || !blocked.containsKey(other)
                                || blocked.get(other).guardAt(target, true) < 0)
                        .toList();
    }

    /** The process itself; or, if it waits for a PAR that never ends, the branches that keep it from ending. */
    private Stream<Component> standingFor(Component process) {
        if (live.get(process.index) || blocked.containsKey(process)) {
            return Stream.of(process);
        }
        List<Component> waiting = blocked.keySet().stream()
                .filter(branch -> branch.isWithin(process))
                .toList();
        return waiting.isEmpty()
                ? space.processes.stream().filter(branch -> live.get(branch.index) && branch.isWithin(process))
                : waiting.stream();
    }

    /** Leaves out the safe moves that nothing else in the schedule needs. They could as well be made later. */
    private List<Step> withoutBystanders(List<Step> schedule) {
        Set<Object> needed = new HashSet<>(blocked.keySet());
        var kept = new ArrayList<Step>();
        for (Step step : schedule.reversed()) {
            Move move = step.move();
            boolean bystanding = move != space.start
                    && move.isSafe()
                    && step.draws().isEmpty()
                    && !needed.contains(move.target)
                    && move.movers.stream().noneMatch(needed::contains);
            if (!bystanding) {
                kept.add(step);
                needed.addAll(move.movers);
                Optional.ofNullable(move.target).ifPresent(needed::add);
            }
        }
        return kept.reversed();
    }
}
