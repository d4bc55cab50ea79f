package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.ChannelMoves;
import dev.fourlink.internal.kernel.channel.ChannelStanding;
import dev.fourlink.internal.kernel.channel.KernelGuard;
import dev.fourlink.internal.kernel.channel.TimerGuard;
import dev.fourlink.internal.kernel.process.Holding;
import dev.fourlink.internal.kernel.process.Holdings;
import dev.fourlink.internal.kernel.process.ParJoin;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import dev.fourlink.internal.kernel.process.Wait;
import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.relevance.FrameLayout;
import dev.fourlink.internal.relevance.Routine;
import dev.fourlink.internal.relevance.Value;
import dev.fourlink.internal.resume.SavedFrame;
import dev.fourlink.internal.states.Component;
import dev.fourlink.internal.states.Obstacle;
import dev.fourlink.internal.states.Offer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one paused process: its body, its saved frames, and what it waits for. */
record ProcessReader(Knowledge known, HeapReader heap, TargetNames targets, ProgramLoaders loaders) {
    private static final String PROCESS_PACKAGE = Proc.class.getPackageName();
    private static final Set<String> WAITS = Set.of("await", "waitForMove", "sleepUntil");

    /** A process's part of the state, before it is written. */
    record Reading(HeapNode root, Offer.Kind kind, List<Offer.Guard> guards) {}

    Reading read(Proc process, Component component) {
        if (process.hasEnded()) {
            var ended = new HeapNode(null, known.relevance.outside());
            addHoldings(ended, process);
            return new Reading(ended, Offer.Kind.ENDED, List.of());
        }
        HeapNode root = readBody(process, component);
        addHoldings(root, process);
        root.parts.add(List.of(process.isDaemon(), process.spawned(), process.isWoven()));
        known.growth.noteSize(process.spawned(), () -> "process '" + process.name() + "' spawns others without bound");
        Optional<Value> message = Optional.empty();
        for (SavedFrame frame : process.isWoven() ? process.savedFrames() : List.<SavedFrame>of()) {
            if (isOnlyWaiting(frame)) {
                break;
            }
            Optional<FrameLayout> layout = known.layoutOf(frame, loaders);
            addFrame(root, frame, layout.orElse(null));
            if (layout.isPresent()) {
                known.codeOf(component).add(layout.get().routine());
                message = layout.get().message();
            }
        }
        Reading reading = readWait(process, root, message.orElse(known.relevance.outside()));
        root.parts.add(reading.kind);
        for (Offer.Guard guard : reading.guards) {
            root.parts.addAll(List.of(guard.type(), Objects.requireNonNullElse(guard.target(), HeapNode.NULL)));
        }
        return reading;
    }

    /** It also notes the code that the process begins with: its body's own, or else that of every body inside it. */
    HeapNode readBody(Proc process, Component component) {
        var root = new HeapNode(null, known.relevance.outside());
        if (process.isDeclared() && process.run().isPlainProgram()) {
            known.main = component;
        }
        heap.bodies.clear();
        heap.addReference(root, process.body(), known.relevance.outside());
        List<Routine> own = List.copyOf(heap.bodies);
        heap.finish();
        known.codeOf(component).addAll(own.isEmpty() ? heap.bodies : own);
        return root;
    }

    private void addHoldings(HeapNode root, Proc process) {
        Holdings holdings = process.holdingsIfAny();
        root.parts.add(holdings != null && holdings.wasEndedByClosure());
        for (Holding holding : holdings == null ? List.<Holding>of() : holdings.of(process)) {
            heap.addReference(root, holding, known.relevance.plumbing());
        }
    }

    /** Whether the frame, and all that it has called, hold nothing but the wait itself and a time. */
    private static boolean isOnlyWaiting(SavedFrame frame) {
        return frame.method().startsWith(PROCESS_PACKAGE)
                && (frame.className().equals(Proc.class.getName())
                        ? WAITS.contains(frame.methodName())
                        : frame.className().equals(ParJoin.class.getName()));
    }

    private void addFrame(HeapNode root, SavedFrame frame, @Nullable FrameLayout layout) {
        root.parts.add(new HeapNode.Mark(frame.method()));
        root.parts.add(frame.header());
        for (int i = 0; i < frame.objects().size(); i++) {
            heap.addReference(
                    root, frame.objects().get(i), layout == null ? known.relevance.plumbing() : layout.object(i));
        }
        if (layout != null) {
            for (int i = 0; i < frame.words().size(); i++) {
                heap.addPrimitive(root, layout.decode(i, frame.words().get(i)), layout.word(i));
            }
        } else {
            root.parts.addAll(frame.words());
        }
    }

    private Reading readWait(Proc process, HeapNode root, Value message) {
        Wait wait = process.cause;
        ChannelEnd polled = ChannelMoves.polledEnd(wait);
        if (process.isJoining()) {
            return new Reading(root, Offer.Kind.JOINING, List.of());
        } else if (wait instanceof ChannelEnd end) {
            return new Reading(root, readTransfer(process, end, root, message), List.of(guard(end)));
        } else if (wait instanceof AltSelection selection) {
            List<KernelGuard> guards = selection.guards();
            return new Reading(
                    root,
                    Offer.Kind.ALT,
                    IntStream.range(0, guards.size())
                            .mapToObj(i -> guards.indexOf(guards.get(i)) < i
                                    ? new Offer.Guard(Offer.Guard.Type.NONE, null)
                                    : guard(guards.get(i)))
                            .toList());
        } else if (polled != null) {
            return new Reading(root, Offer.Kind.POLL, List.of(guard(polled)));
        } else if (ChannelMoves.isQuestion(wait)) {
            throw new Obstacle(
                    "process '" + process.name() + "' poisons a shared end" + UserFrames.at(process.stack()));
        }
        return readStep(process, root);
    }

    private Offer.Kind readTransfer(Proc process, ChannelEnd end, HeapNode root, Value message) {
        Value carried = known.relevance.channel(targets.of(end.channel()).key);
        if (end.isInput()) {
            message.receives(carried);
            root.parts.add(process.extended);
            return Offer.Kind.READ;
        }
        carried.receives(message);
        if (ChannelStanding.of(end.channel()).held() == process) {
            return Offer.Kind.HELD;
        }
        var sent = new HeapNode(null, message);
        heap.addReference(sent, process.message(), message);
        heap.finish();
        Set<HeapNode> kept = sent.reach();
        if (!kept.isEmpty()) { // the reader can use it before the next state is read, and then drop it
            kept.retainAll(root.reach());
            kept.forEach(node -> known.sharedMemory.note(node, null, null));
        }
        root.parts.add(sent);
        return Offer.Kind.WRITE;
    }

    private Reading readStep(Proc process, HeapNode root) {
        var moves = new ArrayList<ScheduleMove>();
        process.cause.addMoves(process, moves);
        if (moves.size() != 1) {
            throw new Obstacle("process '" + process.name() + "' waits in a way that the search does not know"
                    + UserFrames.at(process.stack()));
        }
        List<Object> objects = moves.getFirst().objects();
        if (objects.isEmpty()) {
            return new Reading(root, Offer.Kind.STEP, List.of());
        }
        if (objects.getFirst() != ScheduleMove.EVERYTHING) {
            var guard = new Offer.Guard(Offer.Guard.Type.NONE, targets.of(objects.getFirst()));
            return new Reading(root, Offer.Kind.STEP, List.of(guard));
        }
        if (!moves.getFirst().name().equals(Run.ENDS_THE_PROGRAM)) {
            throw new Obstacle(
                    "process '" + process.name() + "' " + moves.getFirst().name() + UserFrames.at(process.stack())
                            + ", and a search of states does not follow interrupts");
        }
        return new Reading(root, Offer.Kind.EXIT, List.of());
    }

    private Offer.Guard guard(KernelGuard guard) {
        return switch (guard) {
            case ChannelEnd end ->
                new Offer.Guard(
                        end.isInput() ? Offer.Guard.Type.INPUT : Offer.Guard.Type.OUTPUT, targets.of(end.channel()));
            case Barrier.Member member -> new Offer.Guard(Offer.Guard.Type.BARRIER, targets.of(member.barrier()));
            case TimerGuard _ -> new Offer.Guard(Offer.Guard.Type.TIMER, null);
            default -> new Offer.Guard(guard == KernelGuard.SKIP ? Offer.Guard.Type.SKIP : Offer.Guard.Type.NONE, null);
        };
    }
}
