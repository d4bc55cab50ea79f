package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.ParJoin;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Wait;
import dev.fourlink.internal.kernel.process.WaitTarget;
import dev.fourlink.internal.kernel.process.WaitTarget.Others;
import dev.fourlink.internal.kernel.process.WaitTarget.Releasers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the processes that can never continue, without stopping those that can.
 *
 * <p>A process is <em>live</em> if it is not blocked; or if it waits at a channel end or a barrier whose releasers are
 * live, a family being live if any member is; or if it waits for branches that are all live or ended. The rest are
 * stuck. States are read one after another while the run goes on, so those that seem stuck are read again, and any that
 * moved counts as live. When a reading changes nothing, they were all blocked at one instant, and nobody else can
 * release them.
 */
public final class WaitForGraph {
    /** One process, as first read. */
    static final class Vertex {
        final Proc process;
        final long word;
        final Wait cause;
        final List<Gate> gates = new ArrayList<>(1);
        final List<Vertex> branches = new ArrayList<>(0);

        /** The vertex of the process whose PAR this is a branch of; or this one. */
        private Vertex parent = this;

        private int branchesInDoubt;
        private boolean live;

        private Vertex(Proc process) {
            this.process = process;
            word = process.word();
            cause = AtomicWaitStatus.isBlocked(word) ? process.cause : Wait.NOTHING;
        }

        boolean ended() {
            return AtomicWaitStatus.phase(word) == AtomicWaitStatus.ENDED;
        }

        boolean stuck() {
            return !live && !ended();
        }
    }

    /** A channel end or barrier, with all who wait there. It opens when enough of its releasers are live. */
    static final class Gate {
        final WaitTarget target;
        final Releasers releasers;
        private final List<Vertex> waiters = new ArrayList<>(1);
        private int missing;

        private Gate(WaitTarget target) {
            this.target = target;
            releasers = target.releasers();
            missing = releasers.needsAll() ? releasers.families().size() : 1;
        }
    }

    private final List<Vertex> vertices = new ArrayList<>();
    private final IdentityHashMap<WaitTarget, Gate> gates = new IdentityHashMap<>();

    /**
     * For each family, and each kind of {@link Others}, that is not yet known to be live: the gates that count on it.
     */
    private final IdentityHashMap<Object, List<Gate>> dependants = new IdentityHashMap<>();

    private final ArrayDeque<Vertex> newlyLive = new ArrayDeque<>();

    private final DeadlockPrecheck chains;
    private final boolean plainProgram;
    private boolean interruptOnItsWay;

    /** In a plain program, those that wait for nothing. Any live process may yet interrupt them, or exit. */
    private final List<Vertex> stopped = new ArrayList<>();

    /** Of those that the chains show to be live, the ones that some gate counts on. */
    private final List<Proc> liveFamilies = new ArrayList<>();

    private WaitForGraph(Run run) {
        chains = new DeadlockPrecheck(run.declared());
        plainProgram = run.isPlainProgram();
    }

    /**
     * The stuck processes that are not daemons, with the daemons that they wait on. Empty unless there is a deadlock.
     *
     * @param canMove the processes that are blocked only until a manual scheduler lets them move
     */
    public static List<StuckProcess> stuck(Run run, Predicate<Proc> canMove) {
        return StuckSet.describe(search(run, canMove));
    }

    /** The processes that were read, of which each knows whether it is stuck. */
    static List<Vertex> search(Run run, Predicate<Proc> canMove) {
        var graph = new WaitForGraph(run);

        // A process that was read as blocked or ended may have spawned another since the list was taken. Those found
        // late count as live.
        Set<Proc> listed = new LinkedHashSet<>(run.undeclaredRoots());
        run.declared().stream()
                .filter(process -> !graph.chains.isLive(process) && !process.hasEnded())
                .forEach(graph::read);
        listed.forEach(graph::read);
        List<Proc> late = run.undeclaredRoots().stream()
                .filter(process -> !listed.contains(process))
                .toList();

        graph.vertices.forEach(vertex -> graph.link(vertex, canMove));
        if (graph.interruptOnItsWay) {
            return List.of();
        }
        graph.activate(Others.THE_WORLD);
        graph.activate(Others.ANOTHER_HOST);
        graph.liveFamilies.forEach(graph::activate);
        if (graph.chains.anyIsLive()) {
            graph.activate(Others.ANYONE);
        }
        late.forEach(graph::activateFor);
        if (run.outsideThreads().strangersRemain()) {
            graph.activateThreads();
        }
        do {
            graph.spreadLife();
        } while (graph.rereadFindsMovement());
        return graph.vertices;
    }

    /**
     * Describes families that a search across hosts has found to be stuck, daemons included. Those on other hosts are
     * only named.
     *
     * @param ended the families that have ended
     */
    public static List<StuckProcess> describe(Run run, List<Proc> stuck, List<Proc> ended) {
        stuck.stream().filter(Proc::isOutsider).forEach(absent -> absent.enter(AtomicWaitStatus.BLOCKED, Wait.NOTHING));
        ended.stream().filter(Proc::isOutsider).forEach(absent -> absent.enter(AtomicWaitStatus.ENDED, Wait.NOTHING));
        var graph = new WaitForGraph(run);
        Set<Proc> families = Set.copyOf(stuck);
        Stream.concat(stuck.stream(), run.undeclaredRoots().stream().filter(process -> families.contains(process.root)))
                .forEach(graph::read);
        graph.vertices.forEach(vertex -> graph.link(vertex, _ -> false));
        return StuckSet.describeAll(graph.vertices);
    }

    /** Describes processes that are known to be stuck, with the parents that wait for them. */
    public static List<StuckProcess> describe(Run run, Set<Proc> stuck) {
        var graph = new WaitForGraph(run);
        Stream.concat(run.declared().stream(), run.undeclaredRoots().stream())
                .filter(process -> !process.hasEnded())
                .forEach(graph::read);
        graph.vertices.forEach(vertex -> graph.link(vertex, process -> !stuck.contains(process)));
        graph.dependants.clear();
        graph.stopped.clear();
        graph.spreadLife();
        return StuckSet.describe(graph.vertices);
    }

    private void read(Proc process) {
        var unread = new ArrayDeque<>(List.of(new Vertex(process)));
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
    }

    private void link(Vertex vertex, Predicate<Proc> canMove) {
        if (vertex.ended()) {
            return;
        }
        boolean joining = !vertex.branches.isEmpty();
        interruptOnItsWay |= vertex.cause instanceof ParJoin join && join.isPassingOnInterrupt();
        if (!AtomicWaitStatus.isBlocked(vertex.word)
                || (joining
                        ? vertex.branchesInDoubt == 0
                        : vertex.process.isInterrupted() || canMove.test(vertex.process))) {
            markLive(vertex);
            return;
        }
        for (WaitTarget target : vertex.cause.dependencies()) {
            Gate gate = gates.computeIfAbsent(target, this::newGate);
            gate.waiters.add(vertex);
            vertex.gates.add(gate);
        }
        if (plainProgram && !joining && vertex.gates.isEmpty()) {
            stopped.add(vertex);
        }
    }

    private Gate newGate(WaitTarget target) {
        var gate = new Gate(target);
        gate.releasers.families().forEach(family -> dependOnFamily(family, gate));
        target.poisoners().forEach(family -> dependOnFamily(family, gate));
        if (gate.releasers.others() != Others.NOBODY) {
            dependOn(gate.releasers.others(), gate);
        }
        return gate;
    }

    private void dependOnFamily(Proc family, Gate gate) {
        dependOn(family, gate);
        if (chains.isLive(family)) {
            liveFamilies.add(family);
        }
        if (family.startsThreads) {
            dependOn(Others.KNOWN_THREADS, gate);
        }
    }

    private void dependOn(Object releaser, Gate gate) {
        dependants.computeIfAbsent(releaser, _ -> new ArrayList<>(1)).add(gate);
    }

    private void activate(Object releaser) {
        if (releaser == Others.ANYONE) {
            stopped.forEach(this::markLive);
            stopped.clear();
        }
        List<Gate> counting = dependants.remove(releaser);
        if (counting != null) {
            for (Gate gate : counting) {
                if (--gate.missing == 0) {
                    gate.waiters.forEach(this::markLive);
                }
            }
        }
    }

    private void activateThreads() {
        activate(Others.KNOWN_THREADS);
        activate(Others.ANYONE);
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
            activateFor(vertex.process);
        }
    }

    private void activateFor(Proc liveProcess) {
        if (liveProcess.isOutsider() && liveProcess.run().hasOnlyApplicationThreads()) {
            return;
        }
        activate(liveProcess.root);
        activate(Others.ANYONE);
        if (liveProcess.isOutsider()) {
            activateThreads();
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
}
