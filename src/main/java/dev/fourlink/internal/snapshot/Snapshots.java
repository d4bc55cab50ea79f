package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Wait;
import dev.fourlink.internal.relevance.Relevance;
import dev.fourlink.internal.states.Component;
import dev.fourlink.internal.states.Move;
import dev.fourlink.internal.states.Offer;
import dev.fourlink.internal.states.Slot;
import dev.fourlink.internal.states.StateSpace;
import dev.fourlink.internal.states.Target;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the states of one run. It must see every one, as the names of shared objects and of channels carry over. It
 * reads only what a step could have changed: what a process alone can reach changes only when that process runs.
 */
public final class Snapshots {
    /** One process of the run. */
    private static final class Member {
        final Component component;
        final Region region;
        /** The PAR that it was waiting for when it was last read. */
        @Nullable
        Wait join;

        boolean isPresent;

        Member(Component component, Region region) {
            this.component = component;
            this.region = region;
        }
    }

    private final Knowledge known;
    private final StateSpace space;
    private final Run run;
    private final TargetNames targets;
    private final ProgramLoaders loaders;
    private final Region whole = new Region(null, false, "");
    private final Region statics = new Region(whole, true, "statics");
    private Map<Proc, Member> members = new HashMap<>();
    private final Map<Target, Region> buffers = new HashMap<>();
    private int[] before = {};

    public Snapshots(Knowledge known, Run run) {
        this.known = known;
        this.run = run;
        space = known.space;
        targets = new TargetNames(space, run);
        loaders = new ProgramLoaders(run);
        whole.shared = statics;
    }

    public Component componentOf(Proc process) {
        Proc parent = process.parent();
        return space.process(process.identity(), process::name, parent == null ? null : componentOf(parent));
    }

    /** This move is about to be made from this state. */
    public void beginStep(int[] state, Move move) {
        before = state;
        targets.retain(state);
        buffers.keySet().removeIf(target -> state[target.control.index] == 0);
        targets.touched.clear();
        Optional.ofNullable(move.target).ifPresent(targets.touched::add);
        targets.mover = move.processes.getFirst();
    }

    /** A process has come to this channel. */
    public void touch(Channel channel) {
        targets.touch(channel);
    }

    /** The targets on which the step depended. Ask after {@link #take}. */
    public Set<Target> touched() {
        return targets.touched;
    }

    /** The numbers to try for a draw, as {@link Relevance#choices} gives them. */
    public Optional<List<Double>> choices(String site, double origin, double bound) {
        return known.relevance.choices(site, origin, bound, loaders.loaderOf(site.substring(0, site.indexOf(' '))));
    }

    /**
     * A process has been started by another. It may end, or drop what it was given, before the next state is read, so
     * what it shares is noted now.
     */
    public void noteBirth(Proc process, Proc creator) {
        List<Proc> born = process.parent() == null ? List.of(process) : creator.cause.branches();
        if (born.getLast() == process) {
            Set<HeapNode> given = readBodies(born, componentOf(creator));
            if (process.parent() == null) {
                given.forEach(
                        node -> known.sharedMemory.noteHandedOver(node, componentOf(creator), componentOf(process)));
            }
        }
    }

    /** The same, for the declared processes, before any has run. */
    public void noteStart() {
        readBodies(run.declared(), null);
    }

    /** Notes what several of them share, and returns all that they reach. */
    private Set<HeapNode> readBodies(List<Proc> born, @Nullable Component scope) {
        var heap = new HeapReader(known, targets, loaders, targets.mover == null);
        var reader = new ProcessReader(known, heap, targets, loaders);
        var seen = new HashSet<HeapNode>();
        var shared = new LinkedHashSet<HeapNode>();
        for (Proc each : born) {
            reader.readBody(each, componentOf(each)).reach().stream()
                    .filter(node -> !seen.add(node))
                    .forEach(shared::add);
        }
        shared.forEach(node -> known.sharedMemory.note(node, scope, null));
        return seen;
    }

    /**
     * Every process must be paused, or be a parent with a thread.
     *
     * @param moved those that have run or taken part in a move since the last time
     */
    public int[] take(Set<Proc> moved) {
        var heap = new HeapReader(known, targets, loaders, targets.mover == null);
        Collection<Member> gone = members.values();
        SequencedMap<Proc, Member> present = present();
        var readings = new LinkedHashMap<Proc, ProcessReader.Reading>();
        var reader = new ProcessReader(known, heap, targets, loaders);
        var scopes = new HashSet<Proc>();
        var regions = new ArrayList<>(List.of(statics));
        for (Proc process : moved) {
            for (Proc scope = process; scope != null; scope = scope.parent()) {
                scopes.add(scope);
            }
        }
        present.forEach((process, member) -> {
            if (moved.contains(process)) {
                ProcessReader.Reading reading = reader.read(process, member.component);
                readings.put(process, reading);
                member.region.root = reading.root();
                regions.add(member.region);
            }
            if (member.region.shared != null && scopes.contains(process)) {
                regions.add(member.region.shared);
            }
        });
        regions.forEach(region -> region.reread(heap));
        heap.finish();
        known.relevance.settle();
        statics.root = new StaticsReader(known.relevance, heap, loaders).read();
        Map<Target, TargetReader.Reading> standings = readTargets(heap, regions);
        regions.forEach(Region::claim);

        int[] state = space.widened(before);
        gone.stream().filter(member -> !member.isPresent).forEach(member -> clear(member.component, state));
        standings.forEach((target, reading) -> write(target, reading, state));
        readings.forEach((process, reading) -> write(process, reading, state));
        for (Proc process : present.sequencedKeySet().reversed()) {
            if (scopes.contains(process)) {
                writeJoin(process, state);
            }
        }
        writeShared(statics, space.statics, null, state);
        known.sharedMemory.note(Objects.requireNonNull(statics.root), null, null);
        return state;
    }

    /** Each parent comes before its branches. */
    private SequencedMap<Proc, Member> present() {
        members.values().forEach(member -> member.isPresent = false);
        var present = new LinkedHashMap<Proc, Member>();
        var pending = new ArrayDeque<>(run.declared());
        run.undeclaredRoots().stream()
                .sorted(Comparator.comparingLong(Proc::identity))
                .forEach(pending::add);
        pending.removeIf(Proc::hasEnded);
        for (Proc process = pending.poll(); process != null; process = pending.poll()) {
            Member member = members.get(process);
            if (member == null) {
                Member parent = present.get(process.parent());
                member = new Member(
                        componentOf(process),
                        new Region(parent == null ? whole : parent.region, false, process.identity()));
            }
            Wait join = process.isJoining() ? process.cause : null;
            if (member.join != join) {
                member.join = join;
                member.region.shared =
                        join == null ? null : new Region(member.region, true, List.of(process.identity()));
            }
            member.isPresent = true;
            present.put(process, member);
            pending.addAll(process.cause.branches());
        }
        members = present;
        return present;
    }

    private static void clear(Component process, int[] state) {
        state[process.local.index] = 0;
        state[process.running.index] = 0;
        state[process.shared.index] = 0;
    }

    /** A barrier can lose a member with no move, so each is read every time. */
    private Map<Target, TargetReader.Reading> readTargets(HeapReader heap, List<Region> regions) {
        var readings = new LinkedHashMap<Target, TargetReader.Reading>();
        var reader = new TargetReader(known, heap);
        int read = 0;
        for (List<Target> all = targets.all(); read < all.size(); all = targets.all()) {
            for (Target target : all.subList(read, all.size())) {
                Object object = targets.objectOf(target);
                if (object instanceof Barrier || targets.touched.contains(target) || !buffers.containsKey(target)) {
                    TargetReader.Reading reading = reader.read(target, object);
                    Region region = buffers.computeIfAbsent(target, _ -> new Region(whole, false, target));
                    region.root = reading.content();
                    regions.add(region);
                    readings.put(target, reading);
                }
            }
            read = all.size();
            heap.finish();
        }
        return readings;
    }

    private void write(Target target, TargetReader.Reading reading, int[] state) {
        state[target.control.index] = target.control.number(reading.control(), new BitSet(), () -> "");
        write(Objects.requireNonNull(buffers.get(target)), target.content, state, reading::standing, _ -> {});
        if (targets.objectOf(target) instanceof Barrier && target.content.size() > 1) {
            space.contest(target);
        }
    }

    private void write(Proc process, ProcessReader.Reading reading, int[] state) {
        Member member = Objects.requireNonNull(members.get(process));
        clear(member.component, state);
        write(member.region, member.component.local, state, () -> offer(process, reading, state), _ -> {});
    }

    private void writeJoin(Proc process, int[] state) {
        Member member = Objects.requireNonNull(members.get(process));
        Component parent = member.component;
        Region shared = member.region.shared;
        if (shared != null) {
            long running = process.cause.branches().stream()
                    .filter(branch -> !branch.hasEnded())
                    .count();
            state[parent.running.index] = parent.running.number(List.of(running), new BitSet(), () -> "");
            shared.root = new HeapNode(null, known.relevance.outside());
            writeShared(shared, parent.shared, parent, state);
        }
    }

    private Offer offer(Proc process, ProcessReader.Reading reading, int[] state) {
        var offer = new Offer(componentOf(process), reading.kind(), reading.guards(), process.isDaemon());
        space.noteUses(offer, state);
        return offer;
    }

    private void writeShared(Region region, Slot<String> slot, @Nullable Component scope, int[] state) {
        var held = new IdentityHashMap<Object, List<@Nullable Object>>();
        write(region, slot, state, () -> "", node -> {
            known.sharedMemory.note(node, scope, region.held.get(node.identity));
            held.put(node.identity, node.unanalysed);
        });
        region.held = held;
        if (targets.mover == null) {
            region.exportedAtFirst = region.exports().size();
        }
        known.growth.noteSize(
                region.exports().size() - region.exportedAtFirst,
                () -> "processes come to share ever more objects of "
                        + Objects.requireNonNull(region.exports().getLast().identity)
                                .getClass()
                                .getName()
                        + "; let a process drop what it has sent, or make that class immutable");
    }

    private static <M> void write(
            Region region, Slot<M> slot, int[] state, Supplier<M> meaning, Consumer<HeapNode> each) {
        var references = new BitSet();
        state[slot.index] = slot.number(region.write(references, each), references, meaning);
    }
}
