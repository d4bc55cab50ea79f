package dev.fourlink.csp;

import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.launch.ApplicationView;
import dev.fourlink.internal.kernel.launch.DistributedRunner;
import dev.fourlink.internal.kernel.process.Application;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The ends of one run that belong to the application which started it. */
final class ApplicationEnds implements ApplicationView {
    /** What messages call the holder of these ends. */
    static final String HOLDER = "the application";

    private final Description network;
    private final Run run;
    private final Map<Chan<?>, Sender<?>> senders = new HashMap<>();
    private final Map<Chan<?>, Receiver<?>> receivers = new HashMap<>();

    ApplicationEnds(Description network, Run run) {
        this.network = network;
        this.run = run;
    }

    /** They are shared whatever their channels' options say, so that any number of threads may select them. */
    void take(NetworkAssembler assembler, ProcessSpec holder) {
        requireStarted();
        for (Chan<?> input : network.inputs) {
            Lease lease = assembler.lease(input.spec, false, holder);
            lease.end().share();
            senders.put(input, new Sender<>(lease));
        }
        for (Chan<?> output : network.outputs) {
            Lease lease = assembler.lease(output.spec, true, holder);
            lease.end().share();
            receivers.put(output, new Receiver<>(lease));
        }
    }

    /** Tells the run of its inputs, and of the daemons that the values written there can come to. */
    void announce(List<Wire> wires, Application application) {
        var fed = new HashSet<ProcessSpec>();
        for (Chan<?> input : network.inputs) {
            Wire wire = wires.get(input.spec.index());
            fed.addAll(wire.readers);
            application.open(
                    wire.channel, wire.readers.stream().map(this::declared).toList());
        }
        if (network.processes.stream().noneMatch(process -> process.role == ProcessSpec.Role.DAEMON)) {
            return;
        }
        var written = new HashMap<ProcessSpec, List<ProcessSpec>>();
        for (Wire wire : wires) {
            wire.writers.stream()
                    .filter(writer -> !writer.role.isOutside())
                    .forEach(writer -> written.computeIfAbsent(writer, _ -> new ArrayList<>())
                            .addAll(wire.readers));
        }
        GraphSearches.reach(fed, process -> written.getOrDefault(process, List.of())).stream()
                .filter(process -> process.role == ProcessSpec.Role.DAEMON)
                .forEach(daemon -> application.feeds(declared(daemon)));
    }

    @Override
    public Object sender(Object channel) {
        return endOf(channel, senders, "input", "writes");
    }

    @Override
    public Object receiver(Object channel) {
        return endOf(channel, receivers, "output", "reads");
    }

    @Override
    public Object replyChannel() {
        return new ReplyChannel<>(run, true);
    }

    private Object endOf(Object channel, Map<?, ?> ends, String kind, String use) {
        Object end = ends.get(Objects.requireNonNull(channel, "channel"));
        if (end == null) {
            throw network.refusal("channel '" + channel + "' is not an " + kind + "; if the application " + use
                    + " it, say so with " + kind + "() before the network is started");
        }
        return end;
    }

    private void requireStarted() {
        String has = "channel '" + (network.inputs.isEmpty() ? network.outputs : network.inputs).getFirst() + "' is an "
                + (network.inputs.isEmpty() ? "output" : "input");
        if (!run.scheduler().isLive() || DistributedRunner.CURRENT.isBound()) {
            throw network.refusal(has + ", and only a live machine in one JVM has an application at the other end."
                    + " For a grid, a check or hosts, describe it with a process in the application's place");
        }
        if (run.application() == null) {
            throw network.refusal(has + ", so the application needs its end. Use Machine.start in place of run");
        }
    }

    private Proc declared(ProcessSpec process) {
        return run.declared().get(process.index);
    }
}
