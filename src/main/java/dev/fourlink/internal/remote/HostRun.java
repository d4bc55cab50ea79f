package dev.fourlink.internal.remote;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.engine.event.EventCodecs;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.StepCosts;
import dev.fourlink.internal.engine.run.Checkpoints;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.engine.run.SimulationView;
import dev.fourlink.internal.engine.station.EventLog;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.launch.NetworkInstance;
import dev.fourlink.internal.kernel.launch.NetworkView;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.link.DropCounts;
import dev.fourlink.internal.link.Endpoint;
import dev.fourlink.internal.link.Link;
import dev.fourlink.internal.live.LiveScheduler;
import dev.fourlink.internal.protocol.dmp.MessageCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One host's share of one run. It builds the whole network, as every host does, and runs the processes that are placed
 * here. Its own thread calls it.
 */
final class HostRun implements AutoCloseable {
    private static final int ENTRIES_A_NOTE = 1024;
    private static final int MOST_UNFINISHED = 10_000;

    private final HostMessage.Assign assignment;
    private final Link coordinator;
    private final CoordinatorSender toCoordinator;
    private final EventLog eventLog = new EventLog();
    private final Run run;
    private final Endpoint endpoint;
    private @Nullable SimulationRun engine;
    private Supplier<Optional<Integer>> exitStatus = Optional::empty;

    HostRun(HostMessage.Assign assignment, Link coordinator, CoordinatorSender toCoordinator, Endpoint endpoint) {
        this.endpoint = endpoint;
        run = new Run(made -> new LiveScheduler(made, Batch.cores(), false, endpoint));
        this.assignment = assignment;
        this.coordinator = coordinator;
        this.toCoordinator = toCoordinator;
    }

    /** Any thread may stop it or look at it. */
    Run run() {
        return run;
    }

    /**
     * Declares the processes, and connects them to the other hosts'. Empty if a factory failed, which has stopped the
     * run.
     */
    Optional<CrossHostChannels> build(HostWorkload workload, Map<Integer, Link> peers) {
        HostMessage.Layout layout = assignment.layout();
        var codecs = new ArrayList<ValueCodec.Substitute<?>>();
        Network network = switch (workload) {
            case HostWorkload.OfNetwork program -> {
                exitStatus = program.exitStatus();
                yield program.network();
            }
            case HostWorkload.OfModel model -> {
                codecs.addAll(EventCodecs.ALL);
                codecs.add(new MessageCodec(model.loader()).codec());
                yield Internals.of(model.simulation(), SimulationView.class).network(engine(model));
            }
        };
        run.share(processor -> layout.hostOf(processor) == assignment.self(), ending -> {
            byte[] proposal = HostMessage.VALUES.encode(new HostMessage.Proposal(ending));
            endpoint.execute(() -> coordinator.send(proposal)); // never ahead of an earlier recount
        });
        NetworkInstance instance = Internals.of(network, NetworkView.class).instantiate(run);
        if (run.isStopping()) {
            return Optional.empty();
        }
        if (!HostMessage.Layout.hash(instance.graph()).equals(layout.graph())) {
            throw new BadInputException(
                    "it built a different network; a program must describe the same one, in the same order, on every host");
        }
        codecs.addAll(instance.codecs());
        List<Channel> channels = instance.channels();
        instance.declare(layout.processors());
        var values = new ValueCodec(workload.loader(), ValueCodec.MOST_MESSAGE_BYTES, codecs);
        return Optional.of(
                new CrossHostChannels(run, channels, instance.barriers(), values, assignment, endpoint, peers));
    }

    /** Once the run has stopped: sends a finished model's event log, and returns the last message. */
    HostMessage.Done conclude(List<String> abandoned, DropCounts drops) {
        Optional<List<?>> statistics = Optional.ofNullable(engine)
                .filter(_ -> run.ending() instanceof RunEnding.Finished)
                .map(SimulationRun::hostStatistics);
        if (statistics.isPresent()) {
            var entries = new ArrayList<EventLog.Entry>();
            eventLog.replay(entry -> {
                entries.add(entry);
                if (entries.size() == ENTRIES_A_NOTE) {
                    toCoordinator.send(new HostMessage.Entries(entries));
                    entries.clear();
                }
            });
            toCoordinator.send(new HostMessage.Entries(entries));
        }
        return new HostMessage.Done(
                run.ending(),
                abandoned,
                run.unfinished().stream().limit(MOST_UNFINISHED).toList(),
                statistics,
                exitStatus.get(),
                drops);
    }

    @Override
    public void close() {
        eventLog.close();
    }

    private SimulationRun engine(HostWorkload.OfModel model) {
        var made = new SimulationRun(
                new ModelGraph(model.model()),
                StepCosts.NEVISON,
                assignment.journal() ? eventLog : null,
                fraction -> new HostMessage.Progress(fraction).sendOn(coordinator));
        made.spread();
        assignment
                .saving()
                .ifPresent(saving -> made.with(new Checkpoints(
                        saving.schedule(),
                        model.loader(),
                        saving.rollback()
                                .map(message -> new MessageCodec(model.loader())
                                        .rollback(message)
                                        .pieces())
                                .orElse(List.of()),
                        piece -> new HostMessage.Saved(piece).sendOn(coordinator))));
        engine = made;
        return made;
    }
}
