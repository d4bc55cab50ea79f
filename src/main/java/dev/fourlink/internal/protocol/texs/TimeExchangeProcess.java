package dev.fourlink.internal.protocol.texs;

import static dev.fourlink.internal.protocol.texs.CountedQueue.NEVER;

import dev.fourlink.csp.Alt;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.process.RunListener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Guard;

/**
 * One process of TEXS. It keeps one message for each line and a count of waiting jobs, so its memory is constant, and
 * it sends and receives in parallel.
 *
 * <p>We depart from the paper in two ways. A null is worked out when its reader wants it, so one may stand for several.
 * And it is stamped one ulp short of the next possible departure, since a stamp promises that nothing more comes
 * <em>at</em> that time.
 */
final class TimeExchangeProcess implements CSProcess {
    /** Exactly this many jobs come on the line at this time, and the next message has a strictly later stamp. */
    record Count(double time, long jobs) implements RunListener.Printable {
        @Override
        public String words() {
            return (jobs == 0 ? "a null until " : jobs == 1 ? "a job for time " : jobs + " jobs for time ")
                    + Quantities.brief(time);
        }

        @Override
        public double stamp() {
            return time;
        }
    }

    /** A line's latest stamp, and the jobs at that time that are still to be taken or sent. */
    private static final class Line {
        double time = -1;
        long jobs;
    }

    private final SimulationRun engine;
    private final Vertex node;
    private final double until;
    private final List<AltingChannelInput<Count>> inputs = new ArrayList<>();
    private final List<AltingChannelOutput<Count>> outputs = new ArrayList<>();
    private final List<Line> ins = new ArrayList<>();
    private final List<Line> outs = new ArrayList<>();
    private final Map<Integer, Line> toTarget = new HashMap<>();

    /** Jobs that it has sent to itself. */
    private final Line feedback = new Line();

    /** Whether it sends no null until every line has brought a message. */
    private final boolean waits;

    TimeExchangeProcess(SimulationRun engine, Vertex node, boolean waits) {
        this.waits = waits;
        this.engine = engine;
        this.node = node;
        until = engine.graph().model().until();
        toTarget.put(node.number(), feedback);
    }

    void addInput(AltingChannelInput<Count> channel) {
        inputs.add(channel);
        ins.add(new Line());
    }

    void addOutput(int target, AltingChannelOutput<Count> channel) {
        outputs.add(channel);
        outs.add(new Line());
        toTarget.put(target, outs.getLast());
    }

    @Override
    public void run() {
        var queue = CountedQueue.open(engine, node);
        var guards = new ArrayList<Guard>(inputs);
        guards.addAll(outputs);
        var alt = new Alt(guards);
        while (true) {
            // Every arrival up to and at the clock is known.
            double clock = NEVER;
            double arrival = Math.min(queue.nextWaking(), feedback.jobs > 0 ? feedback.time : NEVER);
            for (Line in : ins) {
                clock = Math.min(clock, in.time);
                arrival = in.jobs > 0 ? Math.min(arrival, in.time) : arrival;
            }
            double departure = queue.nextDeparture();
            double earliestNew = queue.earliestAfter(Math.min(arrival, Math.max(0, Math.nextUp(clock))));
            if (arrival <= Math.min(until, Math.min(clock, departure))) {
                admit(queue, arrival);
            } else if (departure <= until
                    && departure < earliestNew
                    && toTarget.values().stream().allMatch(line -> line.jobs == 0)) {
                release(queue, departure);
            } else if (!exchange(alt, clock, Math.min(departure, earliestNew))) {
                return;
            }
        }
    }

    private void admit(CountedQueue queue, double time) {
        if (queue.nextWaking() == time) {
            queue.wake();
        }
        for (int i = -1; i < ins.size(); i++) {
            for (Line line = i < 0 ? feedback : ins.get(i); line.time == time && line.jobs > 0; line.jobs--) {
                queue.arrive(time);
            }
        }
    }

    private void release(CountedQueue queue, double time) {
        Event job = SimulationRun.anonymous(time, node);
        if (node.number() == 0) {
            engine.reached(job);
        }
        for (; queue.nextDeparture() == time; queue.depart()) {
            Line line = Objects.requireNonNull(toTarget.get(engine.target(job)));
            line.time = time;
            line.jobs++;
        }
    }

    /** Makes one communication, or returns false if every line has ended. */
    private boolean exchange(Alt alt, double clock, double nextOutput) {
        boolean nulls = !(waits && clock < 0);
        double stamp = nextOutput > until ? NEVER : nulls ? Math.nextDown(nextOutput) : -1;
        var wanted = new boolean[ins.size() + outs.size()];
        boolean open = false;
        for (int i = 0; i < wanted.length; i++) {
            Line line = i < ins.size() ? ins.get(i) : outs.get(i - ins.size());
            wanted[i] = i < ins.size()
                    ? line.jobs == 0 && line.time == clock && clock < NEVER
                    : line.jobs > 0 || (stamp >= 0 && line.time < stamp);
            open |= line.time < NEVER;
        }
        if (!open) {
            return false;
        }
        int chosen = alt.fairSelect(wanted);
        if (chosen < ins.size()) {
            receive(ins.get(chosen), inputs.get(chosen).read());
        } else {
            send(outs.get(chosen - ins.size()), outputs.get(chosen - ins.size()), stamp);
        }
        return true;
    }

    private void receive(Line line, Count message) {
        if (message.time <= line.time) {
            throw new IllegalStateException("stamps into '" + node.name() + "' must strictly increase, but " + message
                    + " follows " + line.time);
        }
        line.time = message.time;
        line.jobs = message.jobs;
    }

    private void send(Line line, AltingChannelOutput<Count> channel, double stamp) {
        if (line.jobs > 0) {
            engine.messages().countJobs();
        } else if (stamp == NEVER) {
            engine.messages().count(Event.END);
        } else {
            engine.messages().countNull();
        }
        line.time = line.jobs > 0 ? line.time : stamp;
        channel.write(new Count(line.time, line.jobs));
        line.jobs = 0;
    }
}
