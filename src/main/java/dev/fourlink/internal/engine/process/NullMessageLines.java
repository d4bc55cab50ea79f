package dev.fourlink.internal.engine.process;

import dev.fourlink.csp.Alt;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.run.SimulationRun;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/**
 * A process's rendezvous lines under null messages. It offers all its inputs and outputs in one ALT, since a fixed
 * order would deadlock.
 *
 * <p>It reads only lines whose clock is the horizon, and once jobs back up it goes no further than the first that is
 * unsent. So memory is bounded. Nor can it deadlock: the line with the least clock of all is always being read, and its
 * writer always has a later job or null for it. A null is not queued, but worked out when its reader wants it.
 */
public final class NullMessageLines {
    private static final int MOST_JOBS_AHEAD = 16;

    /** An incoming line. */
    public static final class In {
        private final AltingChannelInput<Event> channel;
        private Event clock = Event.BEGINNING;

        private In(AltingChannelInput<Event> channel) {
            this.channel = channel;
        }

        public Event clock() {
            return clock;
        }
    }

    /** An outgoing line. */
    public final class Out {
        private final AltingChannelOutput<Event> channel;
        private final ArrayDeque<Event> jobs = new ArrayDeque<>(0);
        private Event promise = Event.BEGINNING;
        private Event sent = Event.BEGINNING;

        private Out(AltingChannelOutput<Event> channel) {
            this.channel = channel;
        }

        public void add(Event job) {
            jobs.add(job);
            unsent++;
        }

        /** No job will be added at or before this bound. */
        public void promise(Event bound) {
            promise = engine.isBeyond(bound) ? Event.END : bound;
        }
    }

    private final SimulationRun engine;
    private final List<In> ins = new ArrayList<>();
    private final List<Out> outs = new ArrayList<>();
    private @Nullable Alt alt;
    private boolean[] wanted = {};
    private int unsent;

    public NullMessageLines(SimulationRun engine) {
        this.engine = engine;
    }

    public In add(AltingChannelInput<Event> channel) {
        ins.add(new In(channel));
        return ins.getLast();
    }

    public Out add(AltingChannelOutput<Event> channel) {
        outs.add(new Out(channel));
        return outs.getLast();
    }

    /** The least line clock. */
    public Event horizon() {
        Event least = Event.END;
        for (In in : ins) {
            least = Event.earlier(least, in.clock);
        }
        return least;
    }

    /** The process should do nothing from this event on until more has been sent. */
    public Event limit() {
        Event least = Event.END;
        for (int i = 0; unsent >= MOST_JOBS_AHEAD && i < outs.size(); i++) {
            least = outs.get(i).jobs.isEmpty()
                    ? least
                    : Event.earlier(least, outs.get(i).jobs.element());
        }
        return least;
    }

    /** Whether every line has ended. */
    public boolean areClosed() {
        return horizon() == Event.END && outs.stream().allMatch(out -> out.sent == Event.END);
    }

    /** Blocks until it has made one communication. A job that comes in goes to the receiver. */
    public void exchange(Consumer<Event> receiver) {
        Alt any = alt();
        Event horizon = horizon();
        boolean reading = horizon.before(limit());
        for (int i = 0; i < ins.size(); i++) {
            wanted[i] = reading && !horizon.before(ins.get(i).clock);
        }
        for (int i = 0; i < outs.size(); i++) {
            wanted[ins.size() + i] =
                    !outs.get(i).jobs.isEmpty() || outs.get(i).sent.before(outs.get(i).promise);
        }
        int chosen = any.fairSelect(wanted);
        if (chosen >= ins.size()) {
            send(outs.get(chosen - ins.size()));
            return;
        }
        In in = ins.get(chosen);
        in.clock = in.channel.read();
        if (in.clock.hasJob()) {
            receiver.accept(in.clock);
        }
    }

    private void send(Out out) {
        unsent -= out.jobs.isEmpty() ? 0 : 1;
        out.sent = out.jobs.isEmpty() ? out.promise : out.jobs.remove();
        engine.messages().send(out.channel, out.sent);
    }

    private Alt alt() {
        if (alt == null) {
            wanted = new boolean[ins.size() + outs.size()];
            alt = new Alt(IntStream.range(0, wanted.length)
                    .<Guard>mapToObj(i -> i < ins.size() ? ins.get(i).channel : outs.get(i - ins.size()).channel)
                    .toList());
        }
        return alt;
    }
}
