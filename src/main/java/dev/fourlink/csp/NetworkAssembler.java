package dev.fourlink.csp;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.launch.ApplicationView;
import dev.fourlink.internal.kernel.launch.DistributedRunner;
import dev.fourlink.internal.kernel.launch.NetworkInstance;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.RunListener;
import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.internal.reflect.UserFrames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/** Makes a network's channels and calls its factories for one run, and checks who took which end. */
final class NetworkAssembler implements NetworkInstance {
    private final Description network;
    private final Run run;
    private final List<Wire> wires = new ArrayList<>();
    private final Map<BarrierSpec, Barrier> barriers = new LinkedHashMap<>();
    private final Map<ProcessSpec, List<Barrier.Member>> enrolments = new HashMap<>();
    private final List<CSProcess> bodies = new ArrayList<>();
    private final ApplicationEnds application;
    private @Nullable ProcessSpec inFactory;

    NetworkAssembler(Description network, Run run) {
        this.network = network;
        this.run = run;
        application = new ApplicationEnds(network, run);
        int size = network.size();
        for (ChannelSpec spec : network.channels) {
            wires.add(new Wire(spec.options().open(run, spec.name(), spec.ints())));
        }
        for (ProcessSpec process : List.copyOf(network.processes)) {
            try {
                bodies.add(make(process));
            } catch (BadInputException e) {
                throw e;
            } catch (RuntimeException | Error e) {
                run.stop(new RunEnding.Failed(process.name(), e));
                return;
            }
        }
        if (network.size() != size) {
            throw network.refusal(
                    "a factory added to the network; describe it all before it is run, or use Spawn while it runs");
        }
        wires.forEach(this::requireConnected);
    }

    Channel take(ChannelSpec channel, boolean input, ProcessSpec process) {
        requireOpen(process, channel.name(), channel.description() == network && channel.index() < wires.size());
        Wire wire = wires.get(channel.index());
        List<ProcessSpec> holders = wire.holders(input);
        if (holders.isEmpty() || holders.getLast() != process) {
            if (!holders.isEmpty() && !(input ? channel.options().sharedReaders : channel.options().sharedWriters)) {
                throw network.refusal(
                        "channel '" + channel.name() + "' has two " + (input ? "readers" : "writers") + ", '"
                                + holders.getFirst() + "' and '" + process
                                + "'; to share that end, declare it with ChanOptions."
                                + (input ? "sharedReaders" : "sharedWriters"));
            }
            holders.add(process);
        }
        return wire.channel;
    }

    /** Takes an end as a sender or a receiver. */
    Lease lease(ChannelSpec channel, boolean input, ProcessSpec process) {
        take(channel, input, process);
        return wires.get(channel.index()).lease(process, input, Lease.Kind.PROCESS);
    }

    Barrier.Member enrol(BarrierSpec barrier, ProcessSpec process) {
        requireOpen(process, barrier.name(), barrier.description == network);
        Barrier.Member member = barriers.computeIfAbsent(barrier, _ -> new Barrier(run, barrier.name(), 0))
                .enrol();
        if (process.role != ProcessSpec.Role.OUTSIDE) {
            enrolments.computeIfAbsent(process, _ -> new ArrayList<>()).add(member);
        } else {
            member.giveToTheWorld();
        }
        return member;
    }

    @Override
    public int size() {
        return bodies.size();
    }

    @Override
    public List<Channel> channels() {
        return wires.stream().map(wire -> wire.channel).toList();
    }

    @Override
    public ApplicationView application() {
        return application;
    }

    @Override
    public List<Barrier> barriers() {
        return List.copyOf(barriers.values());
    }

    @Override
    public List<ValueCodec.Substitute<?>> codecs() {
        return List.copyOf(network.codecs);
    }

    /** A shared channel joins each writer to the first reader, and the first writer to each reader. */
    @Override
    public ProcessGraph graph() {
        var edges = new ArrayList<ProcessGraph.Edge>();
        for (Wire wire : wires) {
            String name = wire.channel.name();
            wire.writers.forEach(
                    writer -> edges.add(new ProcessGraph.Edge(name, writer.index, wire.readers.getFirst().index)));
            for (ProcessSpec reader : wire.readers.subList(1, wire.readers.size())) {
                edges.add(new ProcessGraph.Edge(name, wire.writers.getFirst().index, reader.index));
            }
        }
        return new ProcessGraph(
                network.processes.stream().map(ProcessSpec::vertex).toList(), edges);
    }

    @Override
    public void declare(List<Integer> processors) {
        var seats = new HashMap<Proc.Attributes, Proc.Attributes>();
        for (ProcessSpec process : network.processes) {
            Proc.Attributes attributes = seats.computeIfAbsent(
                    new Proc.Attributes(
                            process.role != ProcessSpec.Role.PROCESS, process.high, processors.get(process.index)),
                    Function.identity());
            List<Barrier.Member> members = enrolments.getOrDefault(process, List.of());
            CSProcess body = bodies.get(process.index);
            Proc declared = run.declare(
                    process.name(),
                    attributes,
                    members.isEmpty()
                            ? body
                            : () -> {
                                body.run();
                                members.forEach(Barrier.Member::retire);
                            });
            members.forEach(member -> member.giveTo(declared));
            if (process.declaration != null && UserFrames.isLibraryProcess(body)) {
                declared.startedAt = UserFrames.usersLine(process.declaration.getStackTrace())
                        .orElse("");
            }
        }
        wires.forEach(wire -> wire.giveEnds(run.declared()));
        Optional.ofNullable(run.application()).ifPresent(started -> application.announce(wires, started));
        RunListener listener = run.listener();
        if (listener != null) {
            listener.declared(graph());
        }
        // A process may keep its Io, and so this, for the whole run.
        wires.clear();
        bodies.clear();
    }

    private CSProcess make(ProcessSpec process) {
        if (process.role == ProcessSpec.Role.OUTSIDE && !run.scheduler().isLive()) {
            throw network.refusal(
                    "'" + process + "' gives ends to outside threads, which the virtual machine cannot time."
                            + " Make it a process, or run the network live");
        }
        if (process.role == ProcessSpec.Role.OUTSIDE && DistributedRunner.CURRENT.isBound()) {
            throw network.refusal("'" + process
                    + "' gives ends to outside threads, which other hosts do not have. Make it a process");
        }
        inFactory = process;
        if (process.role == ProcessSpec.Role.APPLICATION) {
            application.take(this, process);
        }
        CSProcess body = process.factory.apply(new Io(this, process));
        inFactory = null;
        if (body == null) {
            throw network.refusal("the factory of process '" + process + "' returned null, not a process");
        }
        return body;
    }

    private void requireOpen(ProcessSpec process, String name, boolean declaredHere) {
        if (inFactory != process) {
            throw network.refusal("process '" + process + "' takes an end of '" + name
                    + "' after its factory has returned; take every end in the factory");
        }
        if (!declaredHere) {
            throw network.refusal("process '" + process + "' takes an end of '" + name
                    + "', which was not declared in this network before the run");
        }
    }

    private void requireConnected(Wire wire) {
        if (!wire.readers.isEmpty() && !wire.writers.isEmpty()) {
            return;
        }
        String lack = !wire.writers.isEmpty()
                ? "is written by '" + wire.writers.getFirst() + "' but has no reader"
                : !wire.readers.isEmpty()
                        ? "is read by '" + wire.readers.getFirst() + "' but has no writer"
                        : "has no reader and no writer";
        throw network.refusal("channel '" + wire.channel.name() + "' " + lack
                + "; a process takes its ends with io.in and io.out in its factory, before it runs,"
                + " and net.input and net.output give ends to the application");
    }
}
