package dev.fourlink.internal.remote;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.kernel.Blueprint;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.link.Drops;
import dev.fourlink.internal.link.Endpoint;
import dev.fourlink.internal.link.Link;
import dev.fourlink.internal.live.LiveScheduler;
import dev.fourlink.internal.protocol.Backstage;
import dev.fourlink.internal.protocol.Checkpoints;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.EventCodecs;
import dev.fourlink.internal.protocol.Journal;
import dev.fourlink.internal.protocol.Plan;
import dev.fourlink.internal.protocol.StepCosts;
import dev.fourlink.internal.protocol.dmp.Datagrams;
import dev.fourlink.internal.wire.Values;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One host's share of one run. It builds the whole network, as every host does, and runs the processes that are placed here. Its own thread calls it. */
final class Share implements AutoCloseable {
    private static final int ENTRIES_A_NOTE = 1024;
    private static final int MOST_UNFINISHED = 10_000;

    private final Note.Assign assignment;
    private final Link coordinator;
    private final Uplink uplink;
    private final Journal journal = new Journal();
    private final Run run;
    private final Endpoint endpoint;
    private @Nullable Engine engine;
    private Supplier<Optional<Integer>> exitStatus = Optional::empty;

    Share(Note.Assign assignment, Link coordinator, Uplink uplink, Endpoint endpoint) {
        this.endpoint = endpoint;
        run = new Run(made -> new LiveScheduler(made, Batch.cores(), false, endpoint));
        this.assignment = assignment;
        this.coordinator = coordinator;
        this.uplink = uplink;
    }

    /** Any thread may stop it or look at it. */
    Run run() {
        return run;
    }

    /** Declares the processes, and connects them to the other hosts'. Empty if a factory failed, which has stopped the run. */
    Optional<Crossings> build(Workload workload, Map<Integer, Link> peers) {
        Note.Layout layout = assignment.layout();
        var codecs = new ArrayList<Values.Substitute<?>>();
        Network network = switch (workload) {
            case Workload.OfNetwork program -> {
                exitStatus = program.exitStatus();
                yield program.network();
            }
            case Workload.OfModel model -> {
                codecs.addAll(EventCodecs.ALL);
                codecs.add(new Datagrams(model.loader()).codec());
                yield Backstage.Access.<Simulation, Result>get().network(model.simulation(), engine(model));
            }
        };
        run.share(processor -> layout.hostOf(processor) == assignment.self(), ending -> {
            byte[] proposal = Note.VALUES.encode(new Note.Proposal(ending));
            endpoint.execute(() -> coordinator.send(proposal)); // never ahead of an earlier recount
        });
        Blueprint blueprint = Blueprint.Access.build(network, run);
        if (run.isStopping()) {
            return Optional.empty();
        }
        if (!Note.Layout.hash(blueprint.graph()).equals(layout.graph())) {
            throw new BadInputException(
                    "it built a different network; a program must describe the same one, in the same order, on every host");
        }
        codecs.addAll(blueprint.codecs());
        List<Channel> channels = blueprint.channels();
        blueprint.declare(layout.processors());
        var values = new Values(workload.loader(), Values.MOST_MESSAGE_BYTES, codecs);
        return Optional.of(new Crossings(run, channels, blueprint.barriers(), values, assignment, endpoint, peers));
    }

    /** Once the run has stopped: sends a finished model's journal, and returns the last note. */
    Note.Done conclude(List<String> abandoned, Drops drops) {
        Optional<List<?>> books = Optional.ofNullable(engine)
                .filter(_ -> run.ending() instanceof Ending.Finished)
                .map(Engine::books);
        if (books.isPresent()) {
            var entries = new ArrayList<Journal.Entry>();
            journal.replay(entry -> {
                entries.add(entry);
                if (entries.size() == ENTRIES_A_NOTE) {
                    uplink.send(new Note.Entries(entries));
                    entries.clear();
                }
            });
            uplink.send(new Note.Entries(entries));
        }
        return new Note.Done(
                run.ending(),
                abandoned,
                run.unfinished().stream().limit(MOST_UNFINISHED).toList(),
                books,
                exitStatus.get(),
                drops);
    }

    @Override
    public void close() {
        journal.close();
    }

    private Engine engine(Workload.OfModel model) {
        var made = new Engine(
                new Plan(model.model()),
                StepCosts.NEVISON,
                assignment.journal() ? journal : null,
                fraction -> new Note.Progress(fraction).sendOn(coordinator));
        made.spread();
        assignment
                .saving()
                .ifPresent(saving -> made.with(new Checkpoints(
                        saving.schedule(),
                        model.loader(),
                        saving.rollback()
                                .map(message -> new Datagrams(model.loader())
                                        .rollback(message)
                                        .pieces())
                                .orElse(List.of()),
                        piece -> new Note.Saved(piece).sendOn(coordinator))));
        engine = made;
        return made;
    }
}
