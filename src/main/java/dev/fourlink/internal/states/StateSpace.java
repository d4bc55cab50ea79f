package dev.fourlink.internal.states;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a search has learnt of one network: its processes and targets, their values, and what each move does. Any
 * number of threads may read it while none is adding to it.
 */
public final class StateSpace {
    private static final long BYTES_A_STEP = 1000;

    /** Stands for all that happens before the first move. */
    public final Move start = Move.start();

    final List<Component> processes = new ArrayList<>();
    final List<Target> targets = new ArrayList<>();
    /** The channels that are guards at an end that several processes use. */
    final Set<Target> sharedGuards = new LinkedHashSet<>();

    final List<Slot<?>> slots = new ArrayList<>();

    /** Static fields, and the objects that two families of processes can reach. */
    public final Slot<String> statics = newSlot();

    /** The slots that are not the same in every state, in the order in which that was found. */
    int[] varying = {};

    /** The first state that was seen. */
    int[] first = {};

    private final BitSet varies = new BitSet();
    private final Map<Long, Component> byIdentity = new HashMap<>();
    private final Map<Object, Target> byName = new HashMap<>();
    private final Map<BitSet, Integer> waiterSets = new ConcurrentHashMap<>();
    private final AtomicInteger waiterSetsMade = new AtomicInteger();
    private int races;
    private int stepsLearnt;

    public Component process(long identity, Supplier<String> name, @Nullable Component parent) {
        return byIdentity.computeIfAbsent(identity, _ -> {
            processes.add(new Component(processes.size(), identity, name.get(), parent, this));
            return processes.getLast();
        });
    }

    /** A target is known by who was moving when it turned up, if anyone was, and by a number. */
    public Target target(@Nullable Component maker, int number) {
        return byName.computeIfAbsent(maker == null ? List.of(number) : List.of(maker.identity, number), key -> {
            targets.add(new Target(targets.size(), key, maker == null, this));
            return targets.getLast();
        });
    }

    public List<Component> processes() {
        return processes;
    }

    public List<Target> targets() {
        return targets;
    }

    <M> Slot<M> newSlot() {
        var slot = new Slot<M>(slots.size());
        slots.add(slot);
        return slot;
    }

    /** A copy with a place for every slot that there now is. */
    public int[] widened(int[] state) {
        return Arrays.copyOf(state, slots.size());
    }

    /** Grows whenever a move that was safe ceases to be, so that a reduced search must begin again. */
    public int races() {
        return races;
    }

    /** Roughly how much memory it takes. */
    public long bytes() {
        long bytes = stepsLearnt * BYTES_A_STEP;
        for (Slot<?> slot : slots) {
            bytes += slot.bytes();
        }
        return bytes;
    }

    public int stepsLearnt() {
        return stepsLearnt;
    }

    /** Takes note of who uses what in a new local state, given a state that it is part of. */
    public void noteUses(Offer offer, int[] state) {
        for (Offer.Guard guard : offer.guards) {
            Target target = guard.target();
            if (target == null) {
                continue;
            }
            List<Component> users = target.users(guard.isInput());
            if (!users.contains(offer.process)) {
                users.add(offer.process);
            }
            Target.Standing standing = target.standing(state);
            boolean rivals = guard.type() == Offer.Guard.Type.BARRIER
                    ? users.size() > standing.enrolled()
                    : users.stream().anyMatch(offer.process::runsBeside);
            if (offer.kind == Offer.Kind.ALT && guard.type() != Offer.Guard.Type.BARRIER && rivals) {
                sharedGuards.add(target);
            }
            boolean looks = offer.kind == Offer.Kind.ALT || offer.kind == Offer.Kind.POLL;
            if (rivals || offer.kind == Offer.Kind.STEP || (looks && standing.buffered())) {
                contest(target);
            }
        }
    }

    public void contest(Target target) {
        races += target.contested ? 0 : 1;
        target.contested = true;
    }

    /** A condition is the index of a slot; or, as the complement of a target's index, who waits there and how. */
    int read(int condition, int[] state) {
        if (condition >= 0) {
            return state[condition];
        }
        Target target = targets.get(~condition);
        var waiters = new BitSet();
        for (Component process : processes) {
            Offer offer = process.local.in(state);
            if (offer != null) {
                waiters.set(3 * process.index, offer.isCommittedTo(target, true));
                waiters.set(3 * process.index + 1, offer.isCommittedTo(target, false));
                waiters.set(3 * process.index + 2, offer.guardAt(target, true) >= 0);
            }
        }
        return waiterSets.computeIfAbsent(waiters, _ -> waiterSetsMade.incrementAndGet());
    }

    /** Changes the state as the effect says. */
    void apply(Outcome.Effect effect, int[] state) {
        for (int i = 0; i < effect.slots.length; i++) {
            state[effect.slots[i]] = effect.values[i];
        }
        if (effect.drops) {
            dropUnreachable(state);
        }
    }

    private void dropUnreachable(int[] state) {
        var unreached = new BitSet();
        var pending = new ArrayDeque<Slot<?>>(List.of(statics));
        processes.forEach(process -> pending.addAll(List.of(process.local, process.shared)));
        for (Target target : targets) {
            unreached.set(target.index, !target.permanent);
            if (target.permanent) {
                pending.add(target.content);
            }
        }
        for (Slot<?> slot = pending.poll(); slot != null; slot = pending.poll()) {
            for (int index : slot.references(state[slot.index])) {
                if (unreached.get(index)) {
                    unreached.clear(index);
                    pending.add(targets.get(index).content);
                }
            }
        }
        unreached.stream().mapToObj(targets::get).forEach(target -> {
            state[target.control.index] = 0;
            state[target.content.index] = 0;
        });
    }

    /**
     * Learns a step that was made from this state, unless it is known.
     *
     * @return the state that follows, or null if the step did something else before
     */
    public int @Nullable [] learn(int[] from, Observation seen) {
        int[] before = widened(from);
        int[] after = seen.after() == null ? before : widened(seen.after());
        int[] changed = IntStream.range(0, before.length)
                .filter(slot -> before[slot] != after[slot])
                .toArray();
        Outcomes outcomes = seen.step().move().outcomes;
        for (int draw = 0; draw < seen.arities().size(); draw++) {
            Outcome known = outcomes.in(before, this);
            if (known == null) {
                known = new Outcome.Draw(Stream.generate(Outcomes::new)
                        .limit(seen.arities().get(draw))
                        .toList());
                outcomes.add(conditions(before, after, changed, seen), before, this, known);
            }
            if (!(known instanceof Outcome.Draw(List<Outcomes> branches))
                    || branches.size() != seen.arities().get(draw)) {
                return null;
            }
            outcomes = branches.get(seen.step().draws().get(draw));
        }
        Outcome known = outcomes.in(before, this);
        if (known == null) {
            known = effect(before, after, changed, seen);
            outcomes.add(conditions(before, after, changed, seen), before, this, known);
            stepsLearnt++;
        }
        if (!(known instanceof Outcome.Effect effect) || effect.exits != (seen.after() == null)) {
            return null;
        }
        int[] predicted = before.clone();
        apply(effect, predicted);
        if (effect.drops) {
            dropUnreachable(after);
        }
        return Arrays.equals(predicted, after) ? predicted : null;
    }

    private Outcome.Effect effect(int[] before, int[] after, int[] changed, Observation seen) {
        if (first.length == 0) {
            first = after.clone();
        }
        if (seen.step().move() == start) {
            IntStream.range(0, after.length)
                    .filter(slot -> after[slot] != (slot < first.length ? first[slot] : 0))
                    .forEach(this::noteVarying);
        } else {
            Arrays.stream(changed).forEach(this::noteVarying);
        }
        boolean drops = Arrays.stream(changed)
                        .flatMap(slot -> Arrays.stream(slots.get(slot).references(before[slot])))
                        .anyMatch(index -> !targets.get(index).permanent)
                || targets.stream()
                        .anyMatch(target ->
                                !target.permanent && before[target.control.index] != after[target.control.index]);
        var movers = new LinkedHashSet<>(seen.step().move().processes);
        movers.addAll(seen.ran());
        seen.step().move().movers.addAll(movers);
        processes.stream()
                .filter(parent -> before[parent.running.index] != after[parent.running.index])
                .forEach(seen.step().move().movers::add);
        return new Outcome.Effect(
                changed,
                Arrays.stream(changed).map(slot -> after[slot]).toArray(),
                movers,
                drops,
                seen.after() == null);
    }

    private void noteVarying(int slot) {
        if (!varies.get(slot)) {
            varies.set(slot);
            varying = Arrays.copyOf(varying, varying.length + 1);
            varying[varying.length - 1] = slot;
        }
    }

    /** All that the step changed or could have read, but for the local states by which its move is known. */
    private int[] conditions(int[] before, int[] after, int[] changed, Observation seen) {
        Move move = seen.step().move();
        var read = new TreeSet<Integer>();
        if (move == start) {
            return new int[0];
        }
        Arrays.stream(changed).forEach(read::add);
        read.add(statics.index);
        for (Component process : seen.ran()) {
            for (Component above = process.parent; above != null; above = above.parent) {
                read.add(above.shared.index);
            }
            read.add(process.local.index);
            if (before[process.running.index] != 0) {
                processes.stream()
                        .filter(branch -> branch.isWithin(process))
                        .forEach(branch ->
                                read.addAll(List.of(branch.local.index, branch.running.index, branch.shared.index)));
            }
        }
        for (Target target : targets) {
            boolean used = target == move.target || before[target.control.index] != after[target.control.index];
            if (used || seen.touched().contains(target)) {
                read.add(target.control.index);
                Target.Standing standing = target.content.in(after);
                boolean poisoned = standing != null && standing.poisoned();
                if (used || poisoned) {
                    read.add(target.content.index);
                }
                if (used && (poisoned || move.looksAtWaiters)) {
                    read.add(~target.index);
                }
            }
        }
        move.processes.forEach(process -> read.remove(process.local.index));
        return read.stream().mapToInt(Integer::intValue).toArray();
    }
}
