package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.ChannelEndScanner;
import dev.fourlink.internal.kernel.deadlock.WaitForGraph.Gate;
import dev.fourlink.internal.kernel.deadlock.WaitForGraph.Vertex;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.kernel.process.Application;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Picks out of a wait-for graph those who belong in its report, and works out whom each is waiting for. */
final class StuckSet {
    /** Beyond this many stuck processes, their fields are not searched for the other end of a channel. */
    private static final int MOST_SEARCHED = 300;

    private final List<Vertex> stuck;
    private final Map<Proc, Vertex> stuckVertices = new HashMap<>();
    private final Map<Gate, List<Proc>> partners = new HashMap<>();

    private StuckSet(List<Vertex> stuck) {
        this.stuck = stuck;
        stuck.forEach(vertex -> stuckVertices.put(vertex.process, vertex));
    }

    /** Empty unless one that is stuck is not a daemon, or is a daemon that an application depends on. */
    static List<StuckProcess> describe(List<Vertex> vertices) {
        if (vertices.stream().noneMatch(vertex -> vertex.stuck() && (!vertex.process.isDaemon() || isFed(vertex)))) {
            return List.of();
        }
        var set = new StuckSet(vertices.stream().filter(Vertex::stuck).toList());
        return set.report(set.involved());
    }

    private static boolean isFed(Vertex vertex) {
        Application application = vertex.process.run().application();
        return application != null && application.fedDaemons().contains(vertex.process.root);
    }

    /** A daemon that the application feeds is at fault unless it is merely idle, and reads none of the open inputs. */
    private List<Vertex> atFault() {
        Application application = stuck.getFirst().process.run().application();
        if (application == null || stuck.stream().noneMatch(StuckSet::isFed)) {
            return stuck.stream().filter(vertex -> !vertex.process.isDaemon()).toList();
        }
        var waits = new LinkedHashMap<Proc, List<IdleOrStuck.Need<Proc>>>();
        stuck.forEach(vertex -> waits.put(vertex.process, needs(vertex)));
        Set<Proc> notIdle = Set.copyOf(IdleOrStuck.stuck(waits));
        return stuck.stream()
                .filter(vertex -> !vertex.process.isDaemon()
                        || application.readsOpenInput(vertex.process)
                        || (isFed(vertex) && notIdle.contains(vertex.process)))
                .toList();
    }

    private List<IdleOrStuck.Need<Proc>> needs(Vertex vertex) {
        if (!vertex.branches.isEmpty()) {
            List<Proc> branches = vertex.branches.stream()
                    .filter(Vertex::stuck)
                    .map(branch -> branch.process)
                    .toList();
            return List.of(new IdleOrStuck.Need<>(true, branches));
        }
        return vertex.gates.stream()
                .map(gate -> new IdleOrStuck.Need<>(
                        gate.target instanceof ChannelEnd end && end.isInput(),
                        partners(gate).stream()
                                .filter(stuckVertices::containsKey)
                                .toList()))
                .toList();
    }

    static List<StuckProcess> describeAll(List<Vertex> vertices) {
        var set = new StuckSet(vertices.stream().filter(Vertex::stuck).toList());
        return set.report(set.stuck);
    }

    /** Those at fault, and all that they wait on. */
    private List<Vertex> involved() {
        Set<Vertex> involved = new HashSet<>();
        var unexplored = new ArrayDeque<>(atFault());
        Set<Gate> explored = new HashSet<>();
        for (Vertex vertex = unexplored.poll(); vertex != null; vertex = unexplored.poll()) {
            if (vertex.stuck() && involved.add(vertex)) {
                unexplored.addAll(vertex.branches);
                for (Gate gate : vertex.gates) {
                    if (explored.add(gate)) {
                        partners(gate).stream()
                                .map(stuckVertices::get)
                                .filter(partner -> partner != null)
                                .forEach(unexplored::add);
                    }
                }
            }
        }
        return stuck.stream().filter(involved::contains).toList();
    }

    private List<StuckProcess> report(List<Vertex> reported) {
        var positions = new HashMap<Proc, Integer>();
        reported.forEach(vertex -> positions.put(vertex.process, positions.size()));
        var needs = new HashMap<Gate, StuckProcess.Need>();
        return reported.stream()
                .map(vertex -> describe(vertex, positions, needs))
                .toList();
    }

    private StuckProcess describe(Vertex vertex, Map<Proc, Integer> positions, Map<Gate, StuckProcess.Need> known) {
        var needs = new ArrayList<StuckProcess.Need>();
        for (Gate gate : vertex.gates) {
            needs.add(known.computeIfAbsent(
                    gate,
                    _ -> need(
                            gate.target.name(),
                            gate.target.operation(),
                            gate.target.role(),
                            partners(gate),
                            remark(gate),
                            positions)));
        }
        if (!vertex.branches.isEmpty()) {
            needs.add(need(
                    "",
                    "par",
                    "branch",
                    vertex.branches.stream()
                            .filter(Vertex::stuck)
                            .map(branch -> branch.process)
                            .toList(),
                    "",
                    positions));
        }
        Proc process = vertex.process;
        return new StuckProcess(
                process.name(),
                process.processor(),
                process.isDaemon(),
                vertex.cause.operation(),
                needs,
                WaitSourceLines.of(process));
    }

    private static StuckProcess.Need need(
            String name,
            String operation,
            String role,
            List<Proc> partners,
            String remark,
            Map<Proc, Integer> positions) {
        return new StuckProcess.Need(
                name,
                operation,
                role,
                partners.stream()
                        .filter(positions::containsKey)
                        .map(positions::get)
                        .toList(),
                partners.stream().filter(Proc::hasEnded).map(Proc::name).toList(),
                remark);
    }

    private List<Proc> partners(Gate gate) {
        return partners.computeIfAbsent(gate, this::findPartners);
    }

    /**
     * The reader that is extending its read, or the declared holders, or else the last to use the other end. A process
     * that merely refers to that end is no partner.
     */
    private List<Proc> findPartners(Gate gate) {
        List<Proc> families = gate.releasers.families();
        Proc last = gate.releasers.lastPartner();
        boolean extended =
                gate.target instanceof ChannelEnd end && end.channel().extender() != null;
        if (last != null && (extended || (stuckVertices.containsKey(last) && families.size() <= 1))) {
            return List.of(last);
        }
        if (!families.isEmpty()) {
            return families;
        }
        return last == null ? List.of() : List.of(heirOf(last));
    }

    private String remark(Gate gate) {
        if (!partners(gate).isEmpty() || !(gate.target instanceof ChannelEnd end) || !end.hasNeverHadPartner()) {
            return "";
        }
        String holder = stuck.size() > MOST_SEARCHED
                ? ""
                : closestHolder(gate, end)
                        .map(process -> ", though " + process.name() + " refers to its "
                                + (end.isInput() ? "output" : "input") + " end")
                        .orElse("");
        return "nobody has " + (end.isInput() ? "written on" : "read") + " that channel" + holder;
    }

    /** An ended branch leaves its ends to its parent, once the whole of that PAR has ended. */
    private Proc heirOf(Proc last) {
        Proc heir = last;
        for (Proc parent = last.parent();
                heir.hasEnded() && parent != null && !parent.isDeclared();
                parent = parent.parent()) {
            Vertex waiting = stuckVertices.get(parent);
            if (waiting != null && waiting.cause.branches().contains(heir)) {
                return last;
            }
            heir = parent;
        }
        return stuckVertices.containsKey(heir) ? heir : last;
    }

    private Optional<Proc> closestHolder(Gate gate, ChannelEnd end) {
        record Candidate(Proc process, int distance) {}
        List<Candidate> candidates = stuck.stream()
                .filter(vertex -> !vertex.gates.contains(gate) && vertex.branches.isEmpty())
                .map(vertex -> new Candidate(vertex.process, ChannelEndScanner.distance(vertex.process, end)))
                .filter(candidate -> candidate.distance < Integer.MAX_VALUE)
                .sorted(Comparator.comparingInt(Candidate::distance))
                .toList();
        boolean clear = candidates.size() == 1
                || (candidates.size() > 1 && candidates.get(0).distance < candidates.get(1).distance);
        return clear ? Optional.of(candidates.getFirst().process) : Optional.empty();
    }
}
