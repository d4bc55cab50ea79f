package dev.fourlink.internal.remote;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.engine.run.Checkpoints;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.engine.run.SimulationView;
import dev.fourlink.internal.engine.station.EventLog;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.kernel.launch.DistributedRunner;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.DriverFolder;
import dev.fourlink.internal.link.DropCounts;
import dev.fourlink.internal.link.Endpoint;
import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.internal.protocol.dmp.MessageCodec;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs one network on some hosts, and says how it ended. With checkpoints, it starts again from the latest whenever a
 * host is lost.
 */
public final class Coordinator implements DistributedRunner {
    private static final long SHORTEST_REST = Duration.ofMillis(200).toNanos();

    /** Searches for deadlock take at most one part in this many of the time, however large the network. */
    private static final int REST_FOR_EACH_NANO_WORKED = 20;

    private final Hosts hosts;
    private final int gridSize;
    private final Supplier<HostWorkloadSpec> task;
    private final Consumer<String> warnings;
    private Optional<SimulationRun> engine = Optional.empty();
    private Optional<SnapshotFolder> snapshots = Optional.empty();
    private Optional<Integer> exitStatus = Optional.empty();
    private OptionalLong began = OptionalLong.empty();
    private long timeLimit;

    /**
     * The machine that is given to it must be live, on a grid of this many processors. The task is asked for once the
     * network has been built.
     */
    public Coordinator(Hosts hosts, int gridSize, Supplier<HostWorkloadSpec> task, Consumer<String> warnings) {
        this.hosts = hosts;
        this.gridSize = gridSize;
        this.task = task;
        this.warnings = warnings;
    }

    /** As {@link Machine#run(Network)}, and it may throw {@link HostLostException}. */
    public Outcome run(Machine machine, Network network) {
        return ScopedValue.where(CURRENT, this).call(() -> machine.run(network));
    }

    /** As {@link Simulation#run()}, and without snapshots it may throw {@link HostLostException}. */
    public Result run(Machine machine, Simulation simulation, Optional<SnapshotFolder> folder) {
        snapshots = folder;
        return (Result) Internals.of(simulation, SimulationView.class)
                .run(
                        made -> {
                            made.spread();
                            engine = Optional.of(made);
                            return made;
                        },
                        network -> run(machine, network));
    }

    /** What the program gave {@code System.exit} on any host. */
    public Optional<Integer> exitStatus() {
        return exitStatus;
    }

    @Override
    public Report run(ProcessGraph graph, List<Integer> processors, long timeLimit) {
        this.timeLimit = timeLimit;
        var layout = new HostMessage.Layout(HostMessage.Layout.hash(graph), processors, gridSize, hosts.size());
        try (var driverFolder = new DriverFolder();
                hosts) {
            for (String told = ""; ; ) {
                try {
                    return attempt(layout, driverFolder);
                } catch (HostLostException lost) {
                    if (!lost.hadAnswered() && began.isEmpty()) {
                        throw new BadInputException(String.valueOf(lost.getMessage()), lost);
                    }
                    if (snapshots.isEmpty() || !hosts.replace(lost.host())) {
                        throw lost;
                    }
                    if (!told.equals(lost.getMessage())) {
                        told = String.valueOf(lost.getMessage());
                        warnings.accept(told
                                + (lost.hadAnswered()
                                        ? "; when it is back, every host rolls back to the last snapshot"
                                        : " Still waiting."));
                    }
                }
            }
        }
    }

    private Report attempt(HostMessage.Layout layout, DriverFolder driverFolder) {
        List<Address> addresses = hosts.addresses(driverFolder);
        try (var endpoint = new Endpoint(addresses.getFirst().wayBack(), hosts.key(), driverFolder.place(), null);
                var connections = new HostConnections(endpoint, hosts, addresses, this::take)) {
            Optional<RunEnding> ending;
            try {
                ending = conduct(connections, layout);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                ending = Optional.of(new RunEnding.Interrupted());
            } catch (HostLostException lost) {
                connections.adjourn(false);
                throw lost;
            }
            long elapsed = began.isPresent() ? System.nanoTime() - began.getAsLong() : 0;
            RunEnding first = ending.orElseGet(
                    () -> endingOf(connections, connections.done().firstEntry()));
            connections.adjourn(first instanceof RunEnding.Finished);
            warnOfDrops("this JVM", endpoint.drops());
            return conclude(connections, first, elapsed);
        }
    }

    /** Empty if a host ended the run. */
    private Optional<RunEnding> conduct(HostConnections connections, HostMessage.Layout layout)
            throws InterruptedException {
        List<HostMessage.Peer> peers = connections.assemble();
        HostWorkloadSpec wanted = task.get();
        boolean journal = engine.flatMap(SimulationRun::eventLog).isPresent();
        Optional<HostMessage.Saving> saving = snapshots.map(folder -> new HostMessage.Saving(
                folder.schedule(),
                folder.rollBack().map(new MessageCodec(Coordinator.class.getClassLoader())::encode)));
        if (connections
                .ask(
                        host -> new HostMessage.Assign(wanted, layout, host, peers, journal, saving),
                        HostMessage.Ready.class)
                .isEmpty()) {
            return Optional.empty();
        }
        began = OptionalLong.of(began.orElseGet(System::nanoTime));
        connections.tell(new HostMessage.Go());
        var detector =
                new DistributedDeadlockDetector(connections, layout.processors().size());
        long tookBefore = 0;
        for (long rest = SHORTEST_REST; !connections.awaitCompletion(Math.min(rest, timeLeft())); ) {
            if (!connections.done().isEmpty()) {
                return Optional.empty();
            }
            long before = System.nanoTime();
            List<StuckProcess> sighted = connections.sighting();
            // A search sees every host, but only whole families.
            List<StuckProcess> stuck = Optional.of(detector.hold())
                    .filter(found -> found.size() >= sighted.size())
                    .orElse(sighted);
            if (!stuck.isEmpty()) {
                return Optional.of(new RunEnding.Deadlocked(stuck));
            }
            if (timeLeft() <= 0) {
                return Optional.of(new RunEnding.TimeUp());
            }
            // One slow search may only have met the start of the run, or a pause.
            long took = System.nanoTime() - before;
            rest = Math.max(SHORTEST_REST, REST_FOR_EACH_NANO_WORKED * Math.min(took, tookBefore));
            tookBefore = took;
        }
        return Optional.of(new RunEnding.Finished());
    }

    private long timeLeft() {
        return timeLimit - (System.nanoTime() - began.orElseThrow());
    }

    /** As on one host, only a failure can replace an ending, and only {@code Finished}. */
    private Report conclude(HostConnections connections, RunEnding first, long elapsed) {
        RunEnding ending = first;
        var abandoned = new ArrayList<String>();
        for (Map.Entry<Integer, HostMessage.Done> host : connections.done().entrySet()) {
            HostMessage.Done done = host.getValue();
            ending = ending instanceof RunEnding.Finished ? endingOf(connections, host) : ending;
            abandoned.addAll(done.abandoned());
            exitStatus = exitStatus.or(done::exitStatus);
            done.statistics().ifPresent(statistics -> engine.orElseThrow().absorb(statistics));
            warnOfDrops(connections.name(host.getKey()), done.drops());
        }
        boolean cutShort = ending instanceof RunEnding.Interrupted || ending instanceof RunEnding.TimeUp;
        return new Report(
                ending,
                elapsed,
                abandoned,
                connections.done().values().stream()
                        .filter(_ -> cutShort)
                        .flatMap(done -> done.unfinished().stream())
                        .sorted(UnfinishedProcess.LONGEST_FIRST)
                        .toList());
    }

    private static RunEnding endingOf(HostConnections connections, Map.Entry<Integer, HostMessage.Done> host) {
        return switch (host.getValue().ending()) {
            case RunEnding.Refused(String why) -> new RunEnding.Refused(connections.name(host.getKey()) + ": " + why);
            case RunEnding ending -> ending;
        };
    }

    private void warnOfDrops(String who, DropCounts drops) {
        if (!drops.equals(DropCounts.NONE)) {
            warnings.accept(who + " " + drops);
        }
    }

    private void take(HostMessage byProduct) {
        switch (byProduct) {
            case HostMessage.Printed(boolean error, ByteString text) ->
                (error ? System.err : System.out).writeBytes(text.array());
            case HostMessage.Entries(List<EventLog.Entry> entries) ->
                engine.flatMap(SimulationRun::eventLog).ifPresent(eventLog -> entries.forEach(eventLog::copy));
            case HostMessage.Progress(double fraction) -> engine.orElseThrow().report(fraction);
            case HostMessage.Saved(Checkpoints.Piece piece) ->
                snapshots.orElseThrow().add(piece);
            default -> throw new IllegalArgumentException(byProduct + " is not a by-product");
        }
    }
}
