package dev.fourlink.internal.protocol.recovery;

import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.graph.ModelGraph.Vertex;
import dev.fourlink.internal.engine.process.LineClocks;
import dev.fourlink.internal.engine.process.LogicalProcess;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.protocol.recovery.Recovery.Idle;
import dev.fourlink.internal.protocol.recovery.Recovery.Message;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelOutput;
import org.jspecify.annotations.Nullable;

/**
 * The paper's logical process. It sends jobs, and one closing null a line. In system X it also tells the controller
 * whenever it is idle.
 */
final class RecoveryProcess implements CSProcess {
    private final SimulationRun engine;
    private final Vertex node;
    private final Set<Vertex> x;
    private final @Nullable AltingChannelInput<Message> in;
    private final Map<Integer, ChannelOutput<Message>> outs;
    private final @Nullable ChannelOutput<Idle> controller;
    private final LineClocks clocks;
    private final Map<Integer, Integer> sent = new HashMap<>();
    private final Map<Integer, Integer> received = new HashMap<>();
    private int linesOpen;

    /** The conditional next event that the controller last heard of, or null if it takes us to be active. */
    private @Nullable Event reported;

    RecoveryProcess(
            SimulationRun engine,
            Vertex node,
            Set<Vertex> x,
            @Nullable AltingChannelInput<Message> in,
            Map<Integer, ChannelOutput<Message>> outs,
            @Nullable ChannelOutput<Idle> controller) {
        this.engine = engine;
        this.node = node;
        this.x = x;
        this.in = in;
        this.outs = outs;
        this.controller = controller;
        clocks = new LineClocks(
                Recovery.senders(node).stream().map(Vertex::number).toList());
        linesOpen = clocks.senders().size();
    }

    @Override
    public void run() {
        var self = LogicalProcess.open(engine, node.joined(), this::processOf, job -> send(job, processOf(job.target)));
        while (true) {
            Event horizon = clocks.horizon();
            if (self.step(horizon, Event.END)) {
                continue;
            }
            if (horizon == Event.END || in == null) {
                break;
            }
            if (controller != null && nothingHasCome(in)) {
                reportIfIdle(self.first(), controller);
            }
            take(in.read(), self);
        }
        for (int target : outs.keySet()) {
            send(Event.END, target);
        }
        while (linesOpen > 0 && in != null) {
            take(in.read(), self);
        }
    }

    private int processOf(int target) {
        return engine.graph().node(target).leader().number();
    }

    /** A message that arrives at this very instant has come, whichever of the two the grid's tie rule puts first. */
    private static boolean nothingHasCome(AltingChannelInput<Message> in) {
        Proc self = Proc.current("a participant");
        self.run().costs().letInstantEnd(self);
        return !in.pending();
    }

    private void take(Message message, LogicalProcess self) {
        Event event = message.event();
        if (message.from() == Message.CONTROLLER) {
            clocks.senders().stream().filter(this::inX).toList().forEach(sender -> clocks.raise(sender, event));
            reported = null;
            return;
        }
        clocks.raise(message.from(), event);
        if (inX(message.from())) {
            received.merge(message.from(), 1, Integer::sum);
        }
        if (event == Event.END) {
            linesOpen--;
        } else {
            self.receive(event);
        }
    }

    private void send(Event event, int target) {
        if (inX(target)) {
            sent.merge(target, 1, Integer::sum);
        }
        if (event == Event.END) {
            engine.messages().countControl(engine.costs().closingNull().at(node));
        } else {
            engine.messages().countJobs();
        }
        Objects.requireNonNull(outs.get(target)).write(new Message(node.number(), event));
    }

    /** It is still active while a line of system Y could bring something before its next event. */
    private void reportIfIdle(Event next, ChannelOutput<Idle> to) {
        boolean active = clocks.senders().stream()
                .anyMatch(sender -> !inX(sender) && clocks.of(sender).before(next));
        if (!active && (next != reported || !sent.isEmpty() || !received.isEmpty())) {
            engine.messages().countControl(engine.costs().idle().at(node));
            to.write(new Idle(node.number(), next, Map.copyOf(sent), Map.copyOf(received)));
            sent.clear();
            received.clear();
            reported = next;
        }
    }

    /** Whether the line between this node and that one is in system X. */
    private boolean inX(int other) {
        return controller != null && x.contains(engine.graph().node(other));
    }
}
