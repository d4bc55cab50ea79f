package dev.fourlink.internal.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Finds the processes that can never continue, without stopping those that can.
 *
 * <p>A process is <em>live</em> if it is not blocked; or if it waits at a channel whose other end is held by a family
 * with a live member, or by an outside thread; or if it waits for branches that are all live or ended. The rest are
 * stuck. States are read one after another while the run goes on, so those that seem stuck are read again, and any that
 * moved counts as live. When a reading changes nothing, they were all blocked at one instant, and nobody else can
 * release them.
 */
final class WaitForGraph {
    private static final class Vertex {
        final Proc process;
        final long word;
        final Wait cause;
        final List<End> ends;

        /** The vertex of the process whose PAR this is a branch of; or this one. */
        Vertex parent = this;

        final List<Vertex> branches = new ArrayList<>(0);
        int branchesInDoubt;
        boolean live;

        Vertex(Proc process) {
            this.process = process;
            word = process.word();
            cause = WaitState.isBlocked(word) ? process.cause : Wait.NOTHING;
            ends = cause.ends();
        }

        boolean ended() {
            return WaitState.phase(word) == WaitState.ENDED;
        }

        boolean stuck() {
            return !live && !ended();
        }
    }

    private final List<Vertex> vertices = new ArrayList<>();
    private final IdentityHashMap<Proc, Vertex> families = new IdentityHashMap<>();

    /** For each family not known to be live, those that it could release. */
    private final IdentityHashMap<Proc, List<Vertex>> dependants = new IdentityHashMap<>();

    private final ArrayDeque<Vertex> newlyLive = new ArrayDeque<>();

    private WaitForGraph() {}

    /**
     * The stuck processes that are not daemons, with the daemons that they wait on, in declared order. Empty unless
     * there is a deadlock.
     */
    static List<Stalled> stuck(Run run) {
        var graph = new WaitForGraph();
        run.declared().forEach(process -> graph.families.put(process, graph.read(process)));
        graph.vertices.forEach(graph::link);
        do {
            graph.spreadLife();
        } while (graph.rereadFindsMovement());
        return graph.report();
    }

    private Vertex read(Proc process) {
        var family = new Vertex(process);
        var unread = new ArrayDeque<>(List.of(family));
        while (!unread.isEmpty()) {
            Vertex vertex = unread.pop();
            vertices.add(vertex);
            for (Proc branch : vertex.cause.branches()) {
                var child = new Vertex(branch);
                child.parent = vertex;
                vertex.branches.add(child);
                vertex.branchesInDoubt += child.ended() ? 0 : 1;
            }
            vertex.branches.reversed().forEach(unread::push);
        }
        return family;
    }

    private void link(Vertex vertex) {
        boolean aboutToJoin = !vertex.branches.isEmpty() && vertex.branchesInDoubt == 0;
        if ((!WaitState.isBlocked(vertex.word) && !vertex.ended()) || aboutToJoin) {
            markLive(vertex);
        }
        for (End end : vertex.ends) {
            dependants
                    .computeIfAbsent(partner(end, vertex), _ -> new ArrayList<>(1))
                    .add(vertex);
            if (end.opposite().isHeldOutside()) {
                markLive(vertex);
            }
        }
    }

    private static Proc partner(End end, Vertex waiter) {
        Proc holder = end.opposite().holder();
        return holder == null ? waiter.process.root : holder;
    }

    private void markLive(Vertex vertex) {
        if (!vertex.live) {
            vertex.live = true;
            newlyLive.add(vertex);
        }
    }

    private void spreadLife() {
        for (Vertex vertex = newlyLive.poll(); vertex != null; vertex = newlyLive.poll()) {
            if (vertex.parent != vertex && --vertex.parent.branchesInDoubt == 0) {
                markLive(vertex.parent);
            }
            List<Vertex> released = dependants.remove(vertex.process.root);
            if (released != null) {
                released.forEach(this::markLive);
            }
        }
    }

    private boolean rereadFindsMovement() {
        for (Vertex vertex : vertices) {
            if (vertex.stuck() && vertex.process.word() != vertex.word) {
                markLive(vertex);
            }
        }
        return !newlyLive.isEmpty();
    }

    private List<Stalled> report() {
        Set<Vertex> involved = Collections.newSetFromMap(new IdentityHashMap<>());
        var unexplored = new ArrayDeque<Vertex>();
        vertices.stream().filter(v -> !v.process.isDaemon()).forEach(unexplored::add);
        for (Vertex vertex = unexplored.poll(); vertex != null; vertex = unexplored.poll()) {
            if (vertex.stuck() && involved.add(vertex)) {
                unexplored.addAll(vertex.branches);
                for (End end : vertex.ends) {
                    unexplored.add(families.getOrDefault(partner(end, vertex), vertex));
                }
            }
        }
        return vertices.stream().filter(involved::contains).map(this::describe).toList();
    }

    private Stalled describe(Vertex vertex) {
        var needs = new ArrayList<Stalled.Need>();
        for (End end : vertex.ends) {
            Vertex partner = families.getOrDefault(partner(end, vertex), vertex);
            needs.add(new Stalled.Need(end.channel().name(), end.isInput(), partner.process.name(), partner.ended()));
        }
        Proc process = vertex.process;
        return new Stalled(
                process.name(), process.processor(), vertex.cause.operation(), needs, Frames.source(process.thread()));
    }
}
