package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Io;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.ProcessSpec;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Event;
import dev.fourlink.internal.protocol.Plan.Vertex;
import dev.fourlink.internal.protocol.Stage;
import dev.fourlink.internal.protocol.Station;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/**
 * Nevison's restructured network (1990), as processes. Jobs are the only messages until the run ends.
 *
 * <pre>
 *   source ──► transfer ──► queue ──► server ──► … ──► server ─┐     for each source
 *                 ▲────────────────────────────────────────────┘     and each loop
 * </pre>
 *
 * <p>It cannot deadlock: a queue always accepts, so the transfer only ever waits for a job that is on its way back.
 */
public final class Restructured {
    private final Engine engine;
    private final Network network;

    /** How the transfer takes its ends of each loop and source. */
    private final List<BiConsumer<Transfer, Io>> connections = new ArrayList<>();

    private Restructured(Engine engine) {
        this.engine = engine;
        network = new Network(engine.plan().model().name());
    }

    public static Network network(Engine engine) {
        return new Restructured(engine).wire(Restructuring.of(engine.plan()));
    }

    private Network wire(Restructuring shape) {
        network.process(engine.plan().unusedName("transfer"), io -> {
                    var transfer = new Transfer(engine, shape.pulledIn());
                    connections.forEach(connection -> connection.accept(transfer, io));
                    return transfer;
                })
                .highPriority();
        shape.sources().forEach(this::wireSource);
        shape.loops().forEach(this::wireLoop);
        return network;
    }

    private void wireSource(Vertex node) {
        Chan<Event> jobs = network.channel(node.name() + ".out", Event.LINE);
        network.process(node.name(), io -> source(node, io.out(jobs)));
        connections.add((transfer, io) -> transfer.addSource(io.in(jobs)));
    }

    private void wireLoop(List<Vertex> chain) {
        String head = chain.getFirst().name();
        Chan<Event> outward = network.channel(head + ".queue", Event.LINE);
        Chan<Event> queued = network.channel(head + ".in", Event.LINE);
        ProcessSpec queue = network.process(
                        engine.plan().unusedName(head + "-queue"), io -> queue(io.in(outward), io.out(queued)))
                .highPriority();
        Chan<Event> previous = queued;
        for (Vertex node : chain) {
            Chan<Event> in = previous;
            Chan<Event> out = network.channel(node.name() + ".out", Event.LINE);
            ProcessSpec server =
                    network.process(node.name(), io -> server(node, io.in(in), io.out(out), node == chain.getLast()));
            if (in == queued) {
                queue.beside(server);
            }
            previous = out;
        }
        Chan<Event> back = previous;
        connections.add((transfer, io) -> transfer.addLoop(chain, io.out(outward), io.in(back)));
    }

    /** Runs one job ahead of the transfer, and no further. */
    private CSProcess source(Vertex node, ChannelOutput<Event> out) {
        return () -> {
            new Stage(engine, node, job -> engine.send(out, job)).drain();
            engine.send(out, Event.END);
        };
    }

    /** Always ready for the transfer, which could otherwise block on a server that is blocked on it. */
    private CSProcess queue(AltingChannelInput<Event> in, AltingChannelOutput<Event> out) {
        return () -> {
            var waiting = new ArrayDeque<Event>();
            var alt = new Alt(out, in);
            for (Event last = Event.BEGINNING; last != Event.END; ) {
                if (waiting.isEmpty() || alt.priSelect() == 1) {
                    waiting.add(in.read());
                } else {
                    last = waiting.remove();
                    engine.send(out, last);
                }
            }
        };
    }

    /** Returns each job as soon as its departure time is known; one that is past the end is only passed on. */
    private CSProcess server(Vertex node, ChannelInput<Event> in, ChannelOutput<Event> out, boolean endsLoop) {
        return () -> {
            var leaving = new ArrayDeque<Event>();
            Station station = engine.open(node, leaving::add);
            while (true) {
                while (!leaving.isEmpty()) {
                    engine.send(out, leaving.remove());
                }
                Event job = in.read();
                if (job == Event.END) {
                    break;
                } else if (engine.isBeyond(job)) {
                    leaving.add(job);
                } else {
                    station.handle(job);
                }
            }
            if (!endsLoop) {
                engine.send(out, Event.END);
            }
        };
    }
}
