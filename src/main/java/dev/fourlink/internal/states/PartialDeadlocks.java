package dev.fourlink.internal.states;
import java.util.TreeMap;
import java.util.HashSet;
import java.util.Arrays;
import java.util.Map;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.function.Supplier;
import dev.fourlink.internal.kernel.channel.Barrier;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.BitSet;
import java.util.Set;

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
            if (isClosed(graph, components, component)) {
                var live = new BitSet();
                components.states(component).forEach(state -> live.or(graph.movers(state)));
                ends.put(components.nearest(component), live);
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

    private static boolean isClosed(StateGraph graph, StrongComponents components, int component) {
        return components.states(component).allMatch(state -> {
            for (int edge = graph.begin(state); edge < graph.end(state); edge++) {
                int target = graph.transitions.get(edge);
                if (target < 0 || components.of[target] != component) {
                    return false;
                }
            }
            return true;
        });
    }

    /**
     * A process is idle if it waits for one that runs on or is idle, or for input that nobody is left to send. Any other
     * is stuck. So is one that waits to write, or to sync, on a cycle of waits.
     */
    private List<Component> stuck() {
        var waitsFor = new HashMap<Component, Set<Component>>();
        var idle = new HashSet<Component>();
        blocked.forEach((process, offer) -> {
            waitsFor.put(process, new HashSet<>());
            for (Offer.Guard guard : offer.guards) {
                List<Component> partners = guard.target() == null ? List.of() : partners(process, guard);
                partners.stream().filter(blocked::containsKey).forEach(waitsFor.get(process)::add);
                boolean unwanted = guard.target() != null && partners.isEmpty() && isPassive(guard);
                if (unwanted || partners.stream().anyMatch(partner -> live.get(partner.index))) {
                    idle.add(process);
                }
            }
            if (Arrays.stream(offer.guards).allMatch(guard -> guard.target() == null)) {
                idle.add(process);
            }
        });
        Set<Component> stuck = new HashSet<>();
        blocked.forEach((process, offer) -> {
            Set<Component> awaited = awaited(process, waitsFor);
            if (awaited.contains(process) && !Arrays.stream(offer.guards).anyMatch(this::isPassive)) {
                stuck.add(process);
                stuck.addAll(awaited);
            } else if (!idle.contains(process) && Collections.disjoint(awaited, idle)) {
                stuck.add(process);
            }
        });
        return blocked.entrySet().stream().anyMatch(each -> stuck.contains(each.getKey()) && !each.getValue().daemon)
                ? blocked.keySet().stream().filter(stuck::contains).toList()
                : List.of();
    }

    private boolean isPassive(Offer.Guard guard) {
        return guard.type() == Offer.Guard.Type.INPUT
                || (guard.type() == Offer.Guard.Type.BARRIER
                        && guard.at().standing(state).enrolled() == Barrier.BUCKET);
    }

    private static Set<Component> awaited(Component process, Map<Component, Set<Component>> waitsFor) {
        var found = new HashSet<Component>();
        var pending = new ArrayDeque<>(List.of(process));
        for (Component each = pending.poll(); each != null; each = pending.poll()) {
            waitsFor.getOrDefault(each, Set.of()).stream().filter(found::add).forEach(pending::add);
        }
        return found;
    }

    /** Of the processes that still exist, those that have ever used the other end; or, if none has, those that could. */
    private List<Component> partners(Component process, Offer.Guard guard) {
        Target target = guard.at();
        boolean barrier = guard.type() == Offer.Guard.Type.BARRIER;
        boolean input = barrier || !guard.isInput();
        List<Component> known = target.users(input);
        return (known.isEmpty() ? space.processes : known)
                .stream()
                .filter(other -> other != process && (live.get(other.index) || blocked.containsKey(other)))
                .filter(other -> !known.isEmpty() || holders.mayUse(other, target, input, state))
                .filter(other -> !barrier
                        || !blocked.containsKey(other)
                        || blocked.get(other).guardAt(target, true) < 0)
                .toList();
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
