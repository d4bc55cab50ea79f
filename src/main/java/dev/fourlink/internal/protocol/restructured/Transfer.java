package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.csp.Alt;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.protocol.Agenda;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Event;
import dev.fourlink.internal.protocol.Plan.Vertex;
import dev.fourlink.internal.protocol.StepCosts;
import dev.fourlink.model.Node.Returns;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelOutput;
import org.jspecify.annotations.Nullable;

/**
 * The one transfer, with a count guard on each loop (Nevison 1990, section 2). It releases the earliest job that it holds
 * only when no loop whose guard is up could still return an earlier one.
 *
 * <p>A loop that keeps order cannot return anything earlier than its last return, so holding that one is enough, as in the
 * paper. A loop that ends in a node that reorders must return every job that is out.
 */
final class Transfer implements CSProcess {
    /** With more loops than this, listening to all costs more than it gains. */
    private static final int MOST_LOOPS_IN_ALT = 64;

    /** A loop's way back, or a source. */
    private static final class Input {
        final AltingChannelInput<Event> channel;
        final boolean isLoop;
        final boolean keepsOrder;

        /** Returns that were read while waiting for another loop, and are not yet counted. */
        final ArrayDeque<Event> early = new ArrayDeque<>(0);

        /** The count guard: jobs out less jobs back. A source's is 1 until it is done. */
        long out;

        /** Nothing still to come is earlier than this. */
        Event bound = Event.BEGINNING;

        Input(AltingChannelInput<Event> channel, boolean isLoop, boolean keepsOrder, long out) {
            this.channel = channel;
            this.isLoop = isLoop;
            this.keepsOrder = keepsOrder;
            this.out = out;
        }
    }

    private record Loop(ChannelOutput<Event> outward, Input back) {}

    private final Engine engine;
    private final List<Vertex> pulledIn;
    private final Agenda held;
    private final List<Loop> loops = new ArrayList<>();

    /** By node number, the loop that begins there. */
    private final @Nullable Loop[] loopAt;

    /** The inputs whose guards are up, least bound first. */
    private final PriorityQueue<Input> guarded = new PriorityQueue<>(Comparator.comparing(input -> input.bound));

    Transfer(Engine engine, List<Vertex> pulledIn) {
        this.engine = engine;
        this.pulledIn = pulledIn;
        held = engine.newAgenda(engine.plan().size());
        loopAt = new Loop[engine.plan().size()];
    }

    void addSource(AltingChannelInput<Event> jobs) {
        guarded.add(new Input(jobs, false, true, 1));
    }

    void addLoop(List<Vertex> chain, ChannelOutput<Event> outward, AltingChannelInput<Event> back) {
        boolean keepsOrder = chain.getLast().returns() == Returns.EVERY_JOB_IN_ORDER;
        var loop = new Loop(
                outward,
                new Input(
                        back,
                        true,
                        keepsOrder,
                        chain.stream().mapToLong(Vertex::initialJobs).sum()));
        loops.add(loop);
        loopAt[chain.getFirst().number()] = loop;
        if (loop.back.out > 0) {
            guarded.add(loop.back);
        }
    }

    @Override
    public void run() {
        Proc self = Proc.current("the transfer");
        var anyLoop = new Alt(loops.stream().map(loop -> loop.back.channel).toList());
        pulledIn.forEach(node -> engine.open(node, held::add));
        while (true) {
            Input unsure = guarded.peek();
            if (unsure != null && unsure.bound.before(held.first())) {
                guarded.remove();
                count(unsure, read(unsure, anyLoop));
            } else if (held.first() != Event.END) {
                self.account(StepCosts.ROUTING);
                release(held.take());
            } else {
                break;
            }
        }
        loops.forEach(loop -> engine.send(loop.outward, Event.END));
    }

    /** While it waits for one loop it takes what the others offer, so that their servers can go on. */
    private Event read(Input wanted, Alt anyLoop) {
        if (!wanted.isLoop || loops.size() > MOST_LOOPS_IN_ALT) {
            return wanted.channel.read();
        }
        while (wanted.early.isEmpty()) {
            Input ready = loops.get(anyLoop.fairSelect()).back;
            ready.early.add(ready.channel.read());
        }
        return wanted.early.remove();
    }

    private void count(Input input, Event job) {
        held.add(job);
        if (input.keepsOrder) {
            input.bound = job;
        }
        if (input.isLoop || job == Event.END) {
            input.out--;
        }
        if (input.out > 0) {
            guarded.add(input);
        }
    }

    private void release(Event event) {
        engine.reached(event);
        int target = engine.target(event);
        Loop loop = loopAt[target];
        if (loop == null) {
            engine.station(target).handle(event);
            return;
        }
        if (loop.back.out++ == 0) {
            guarded.add(loop.back);
        }
        engine.send(loop.outward, event);
    }
}
