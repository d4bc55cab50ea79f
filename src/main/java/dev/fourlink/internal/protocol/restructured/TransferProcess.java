package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.csp.Alt;
import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.PendingEvents;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.process.NullMessageLines;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.RunListener;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;
import org.jspecify.annotations.Nullable;

/**
 * A transfer (Nevison 1990, section 2). It releases the earliest job that it holds only when no source, no loop whose
 * {@link LoopGuardState} is up and no other transfer could still bring an earlier one.
 */
final class TransferProcess implements CSProcess {
    /** With more loops than this, listening to all costs more than it gains. */
    private static final int MOST_LOOPS_IN_ALT = 64;

    /** Something that is sure to bring a job, or to say that it is done. */
    private interface Input {
        /** All that it is yet to bring is after this. */
        Event bound();

        /** Waits for its next message, and returns whether more are due. */
        boolean fetch();
    }

    private final SimulationRun engine;
    private final List<Vertex> pulledIn;
    private final boolean loopsAnnounce;
    private final boolean reports;
    private final PendingEvents held;
    private final InterTransferChannels neighbours;
    private final List<Loop> loops = new ArrayList<>();
    private final Map<Integer, Loop> loopAt = new HashMap<>();
    private final PriorityQueue<Input> awaited = new PriorityQueue<>(Comparator.comparing(Input::bound));
    private final IdleLoops idle = new IdleLoops();
    private Alt anyLoop = new Alt();
    private @Nullable RunListener listener;

    TransferProcess(SimulationRun engine, List<Vertex> pulledIn, boolean loopsAnnounce, boolean reports) {
        this.engine = engine;
        this.pulledIn = pulledIn;
        this.loopsAnnounce = loopsAnnounce;
        this.reports = reports;
        held = engine.newPendingEvents(engine.graph().size());
        neighbours = new InterTransferChannels(engine);
    }

    InterTransferChannels neighbours() {
        return neighbours;
    }

    void addSource(ChannelInput<Event> jobs) {
        awaited.add(new Source(jobs));
    }

    void addLoop(
            Vertex head,
            LoopGuardState guard,
            boolean delays,
            ChannelOutput<Event> outward,
            AltingChannelInput<LoopReturnMessage> back) {
        loops.add(new Loop(head.name(), guard, delays, outward, back));
        loopAt.put(head.number(), loops.getLast());
    }

    @Override
    public void run() {
        Proc self = Proc.current("a transfer");
        listener = self.run().listener();
        for (Loop loop : loops) {
            loop.tell();
        }
        NullMessageLines lines = neighbours.lines;
        anyLoop = new Alt(loops.stream().map(loop -> loop.back).toList());
        for (Vertex node : pulledIn) {
            engine.open(node, held::add);
        }
        for (Loop loop : loops) {
            if (loopsAnnounce ? loop.fetch() : loop.guard.isUp()) {
                awaited.add(loop);
            }
        }
        while (true) {
            Event first = held.first();
            Input unsure = awaited.peek();
            if (unsure != null && unsure.bound().before(first)) {
                awaited.remove();
                if (unsure.fetch()) {
                    awaited.add(unsure);
                }
            } else if (first.before(lines.limit()) && !lines.horizon().before(first)) {
                self.account(Activity.PROTOCOL, engine.costs().release());
                release(held.take());
            } else if (!lines.areClosed()) {
                // A loop whose guard is up can return nothing before the first job held, or we would be waiting for it.
                neighbours.promise(Event.earlier(first.justBefore(), idle.soonestAfter(lines.horizon())));
                lines.exchange(held::add);
            } else {
                break;
            }
        }
        for (Loop loop : loops) {
            engine.messages().send(loop.outward, Event.END);
        }
        for (Loop loop : loops) {
            loop.drain();
        }
    }

    private void release(Event event) {
        if (reports) {
            engine.reached(event);
        }
        int target = engine.target(event);
        NullMessageLines.Out away = neighbours.towards(target);
        Loop loop = loopAt.get(target);
        if (away != null) {
            away.add(event.routedTo(target));
        } else if (loop == null) {
            engine.station(target).handle(event);
        } else {
            boolean wasUp = loop.guard.isUp();
            loop.guard.wentOut(event);
            loop.tell();
            if (!wasUp && loop.guard.isUp()) {
                awaited.add(loop);
            }
            engine.messages().send(loop.outward, event);
        }
    }

    private final class Source implements Input {
        private final ChannelInput<Event> jobs;
        private Event last = Event.BEGINNING;

        Source(ChannelInput<Event> jobs) {
            this.jobs = jobs;
        }

        @Override
        public Event bound() {
            return last;
        }

        @Override
        public boolean fetch() {
            last = jobs.read();
            held.add(last);
            return last != Event.END;
        }
    }

    private final class Loop implements Input {
        final int number = loops.size();
        final String name;
        final LoopGuardState guard;
        final boolean delays;
        final ChannelOutput<Event> outward;
        final AltingChannelInput<LoopReturnMessage> back;

        /** Returns that were read while waiting for another loop, and that the guard has not yet been told of. */
        private final ArrayDeque<LoopReturnMessage> early = new ArrayDeque<>(0);

        Loop(
                String name,
                LoopGuardState guard,
                boolean delays,
                ChannelOutput<Event> outward,
                AltingChannelInput<LoopReturnMessage> back) {
            this.name = name;
            this.guard = guard;
            this.delays = delays;
            this.outward = outward;
            this.back = back;
        }

        @Override
        public Event bound() {
            return guard.bound();
        }

        /** While it waits it takes what the other loops offer, so that their servers can go on. */
        @Override
        public boolean fetch() {
            while (early.isEmpty()) {
                Loop ready = loops.size() > MOST_LOOPS_IN_ALT ? this : loops.get(anyLoop.fairSelect());
                ready.early.add(ready.back.read());
            }
            LoopReturnMessage next = early.remove();
            guard.cameBack(next);
            tell();
            if (next.event().hasJob()) {
                held.add(next.event());
            }
            return guard.isUp();
        }

        /** Its guard has changed. */
        void tell() {
            if (delays && neighbours.needPromises()) {
                idle.review(number, guard);
            }
            if (listener != null) {
                listener.guards(Proc.current("a transfer"), name, guard.due());
            }
        }

        void drain() {
            while (!guard.isClosed()) {
                fetch();
            }
        }
    }
}
