package dev.fourlink.internal.engine.coupling;

import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.statistics.StuckCycle;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One set of coupled nodes in one run. One process hands them all their events, in order. When an event makes room, the
 * jobs that were blocked move up at once, the longest blocked first, before any other event.
 */
public final class CoupledNodes {
    private final Map<Integer, Occupancy> nodes = new HashMap<>();
    private final Map<String, Limit> limits = new HashMap<>();
    private final ArrayDeque<Limit> relieved = new ArrayDeque<>();
    private final ArrayDeque<Occupancy> changed = new ArrayDeque<>();
    private long tickets;

    /** Every set in a model, by the number of its leader. */
    public static Map<Integer, CoupledNodes> allIn(ModelGraph graph) {
        var sets = new HashMap<Integer, CoupledNodes>();
        for (ModelGraph.Vertex node : graph.declared()) {
            if (node.isCoupled()) {
                CoupledNodes set = sets.computeIfAbsent(node.leader().number(), _ -> new CoupledNodes());
                set.nodes.put(node.number(), new Occupancy(set, node.spec().type() != NodeSpec.Type.SOURCE));
            }
        }
        for (JobLimit rule : graph.limits()) {
            Objects.requireNonNull(sets.get(
                            graph.node(rule.nodes().getFirst()).leader().number()))
                    .add(rule, graph);
        }
        return sets;
    }

    private CoupledNodes() {}

    /** That of the node with this number, which must be in the set. */
    public Occupancy occupancy(int node) {
        return Objects.requireNonNull(nodes.get(node));
    }

    /**
     * Returns true if the job may leave now: with a place kept for it, or else to be dropped if it still finds none.
     * Otherwise it is blocked, until its node is told to release it.
     */
    public boolean depart(Occupancy from, Departure departure) {
        return depart(from, departure, null);
    }

    /**
     * Call after each event of a node. Moves up the blocked jobs for which there is now room, and gives any cycle that
     * has become blocked for ever to the reader.
     */
    public void settle(Occupancy node, Event cause, Consumer<StuckCycle> reader) {
        changed.add(node);
        for (Limit limit = relieved.poll(); limit != null; limit = relieved.poll()) {
            while (!limit.isFull() && !limit.waiting.isEmpty()) {
                BlockedJob job = limit.waiting.remove();
                job.from().blocked.remove(job.ticket());
                if (depart(job.from(), job.departure(), limit)) {
                    job.from().holder().release(job.departure(), cause);
                }
                changed.add(job.from());
            }
        }
        for (Occupancy each = changed.poll(); each != null; each = changed.poll()) {
            for (Limit limit : each.limits) {
                if (!limit.stuck && !limit.waiting.isEmpty()) {
                    for (List<String> cycle : StuckLimits.newCyclesFrom(limit)) {
                        reader.accept(new StuckCycle(cause.time, cycle));
                    }
                }
            }
        }
    }

    void mayHaveRoom(Limit limit) {
        relieved.add(limit);
    }

    Limit limit(String name) {
        return Objects.requireNonNull(limits.get(name));
    }

    void block(BlockedJob job) {
        job.from().blocked.put(job.ticket(), job);
        job.by().waiting.add(job);
        tickets = Math.max(tickets, job.ticket() + 1);
    }

    private void add(JobLimit rule, ModelGraph graph) {
        var limit = new Limit(rule);
        limits.put(rule.name(), limit);
        for (String name : rule.nodes()) {
            Occupancy member = occupancy(graph.node(name).number());
            member.limits.add(limit);
            limit.members.add(member);
        }
    }

    /** {@code granted} is the limit at the head of whose line the job stood, if there is one. */
    private boolean depart(Occupancy from, Departure departure, @Nullable Limit granted) {
        Occupancy to = nodes.get(departure.target());
        if (to == null) {
            return true;
        }
        Limit blocker = null;
        for (Limit limit : to.limits) {
            boolean hasRoom = !limit.isFull() && (limit == granted || limit.waiting.isEmpty());
            boolean hasPlace =
                    limit.rule.isGroup() && limit.members.contains(from) && limit.rule.counts(departure.classHere());
            if (hasRoom || hasPlace || !limit.rule.counts(departure.job().jobClass())) {
                continue;
            }
            if (!limit.rule.blocks() || !from.canBeBlocked) {
                return true;
            }
            blocker = blocker == null || (limit.isFull() && !blocker.isFull()) ? limit : blocker;
        }
        if (blocker != null && (blocker.isFull() || granted == null)) {
            block(new BlockedJob(departure, from, blocker, tickets));
            return false;
        }
        to.expect(departure.job());
        return true;
    }
}
