package dev.fourlink.csp;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.ProcessGraph;
import dev.fourlink.internal.kernel.Blueprint;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Run;
import java.util.ArrayList;
import java.util.List;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/** Makes a network's channels and calls its factories for one run, and checks who took which end. */
final class Assembly implements Blueprint {
    /** A channel of this run, and who has taken its ends. */
    private static final class Wire {
        final Channel channel;

        @Nullable
        ProcessSpec reader;

        @Nullable
        ProcessSpec writer;

        Wire(Channel channel) {
            this.channel = channel;
        }
    }

    private final Network network;
    private final Run run;
    private final List<Wire> wires = new ArrayList<>();
    private final List<CSProcess> bodies = new ArrayList<>();
    private final List<ProcessGraph.Edge> edges = new ArrayList<>();
    private @Nullable ProcessSpec inFactory;

    Assembly(Network network, Run run) {
        this.network = network;
        this.run = run;
        for (Chan<?> channel : network.channels()) {
            wires.add(new Wire(new Channel(run, channel.name(), channel.options.messageBytes)));
        }
        for (ProcessSpec process : List.copyOf(network.processes())) {
            try {
                bodies.add(make(process));
            } catch (BadInputException e) {
                throw e;
            } catch (RuntimeException | AssertionError e) {
                run.stop(new Ending.Failed(process.name(), e));
                return;
            }
        }
        if (bodies.size() != network.processes().size()
                || wires.size() != network.channels().size()) {
            throw network.refusal("a factory added to the network; describe it all before it is run");
        }
        wires.forEach(wire -> edges.add(edge(wire)));
    }

    Channel take(Chan<?> channel, boolean input, ProcessSpec process) {
        if (inFactory != process) {
            throw network.refusal("process '" + process + "' takes an end of '" + channel
                    + "' after its factory has returned; take every end in the factory");
        }
        if (channel.network != network || channel.index >= wires.size()) {
            throw network.refusal("process '" + process + "' takes an end of '" + channel + "', which was not declared"
                    + " in this network before the run");
        }
        Wire wire = wires.get(channel.index);
        ProcessSpec holder = input ? wire.reader : wire.writer;
        if (holder != null && holder != process) {
            throw network.refusal("channel '" + channel + "' has two " + (input ? "readers" : "writers") + ", '"
                    + holder + "' and '" + process + "'; an end belongs to one process");
        }
        if (input) {
            wire.reader = process;
        } else {
            wire.writer = process;
        }
        return wire.channel;
    }

    @Override
    public ProcessGraph graph() {
        return new ProcessGraph(
                network.processes().stream().map(ProcessSpec::vertex).toList(), edges);
    }

    @Override
    public void declare(List<Integer> processors) {
        var declared = new ArrayList<Proc>();
        for (ProcessSpec process : network.processes()) {
            int at = process.index;
            declared.add(run.declare(process.name(), process.daemon, process.high, processors.get(at), bodies.get(at)));
        }
        for (int i = 0; i < wires.size(); i++) {
            wires.get(i).channel.input().giveTo(declared.get(edges.get(i).reader()));
            wires.get(i).channel.output().giveTo(declared.get(edges.get(i).writer()));
        }
    }

    private CSProcess make(ProcessSpec process) {
        inFactory = process;
        CSProcess body = process.factory.apply(new Io(this, process));
        inFactory = null;
        if (body == null) {
            throw network.refusal("the factory of process '" + process + "' returned null, not a process");
        }
        return body;
    }

    private ProcessGraph.Edge edge(Wire wire) {
        if (wire.reader != null && wire.writer != null) {
            return new ProcessGraph.Edge(wire.channel.name(), wire.writer.index, wire.reader.index);
        }
        String lack = wire.writer != null
                ? "is written by '" + wire.writer + "' but has no reader"
                : wire.reader != null
                        ? "is read by '" + wire.reader + "' but has no writer"
                        : "has no reader and no writer";
        throw network.refusal("channel '" + wire.channel.name() + "' " + lack
                + "; a process takes its ends with io.in and io.out in its factory, before it runs");
    }
}
