package dev.fourlink.internal.remote;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Spread;
import dev.fourlink.internal.kernel.Stalled;
import dev.fourlink.internal.kernel.Unfinished;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.Drops;
import dev.fourlink.internal.link.Endpoint;
import dev.fourlink.internal.link.Scratch;
import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.internal.protocol.Backstage;
import dev.fourlink.internal.protocol.Checkpoints;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Journal;
import dev.fourlink.internal.protocol.dmp.Datagrams;
import dev.fourlink.internal.wire.Bytes;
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

/** Runs one network on some hosts, and says how it ended. With checkpoints, it starts again from the latest whenever a host is lost. */
public final class Coordinator implements Spread {
    private static final long SHORTEST_REST = Duration.ofMillis(200).toNanos();

    /** Inquests take at most one part in this many of the time, however large the network. */
    private static final int REST_FOR_EACH_NANO_WORKED = 20;

    private final Hosts hosts;
    private final int gridSize;
    private final Supplier<Task> task;
    private final Consumer<String> warnings;
    private Optional<Engine> engine = Optional.empty();
    private Optional<SnapshotFolder> snapshots = Optional.empty();
    private Optional<Integer> exitStatus = Optional.empty();
    private OptionalLong began = OptionalLong.empty();
    private long timeLimit;

    /** The machine that is given to it must be live, on a grid of this many processors. The task is asked for once the network has been built. */
    public Coordinator(Hosts hosts, int gridSize, Supplier<Task> task, Consumer<String> warnings) {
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
        return Backstage.Access.<Simulation, Result>get()
                .run(
                        simulation,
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
        var layout = new Note.Layout(Note.Layout.hash(graph), processors, gridSize, hosts.size());
        try (var scratch = new Scratch();
                hosts) {
            for (String told = ""; ; ) {
                try {
                    return attempt(layout, scratch);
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

    private Report attempt(Note.Layout layout, Scratch scratch) {
        List<Address> addresses = hosts.addresses(scratch);
        try (var endpoint = new Endpoint(addresses.getFirst().wayBack(), hosts.key(), scratch.place(), null);
                var conference = new Conference(endpoint, hosts, addresses, this::take)) {
            Optional<Ending> ending;
            try {
                ending = conduct(conference, layout);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                ending = Optional.of(new Ending.Interrupted());
            } catch (HostLostException lost) {
                conference.adjourn(false);
                throw lost;
            }
            long elapsed = began.isPresent() ? System.nanoTime() - began.getAsLong() : 0;
            Ending first = ending.orElseGet(
                    () -> endingOf(conference, conference.done().firstEntry()));
            conference.adjourn(first instanceof Ending.Finished);
            warnOfDrops("this JVM", endpoint.drops());
            return conclude(conference, first, elapsed);
        }
    }

    /** Empty if a host ended the run. */
    private Optional<Ending> conduct(Conference conference, Note.Layout layout) throws InterruptedException {
        List<Note.Peer> peers = conference.assemble();
        Task wanted = task.get();
        boolean journal = engine.flatMap(Engine::journal).isPresent();
        Optional<Note.Saving> saving = snapshots.map(folder -> new Note.Saving(
                folder.schedule(), folder.rollBack().map(new Datagrams(Coordinator.class.getClassLoader())::encode)));
        if (conference
                .ask(host -> new Note.Assign(wanted, layout, host, peers, journal, saving), Note.Ready.class)
                .isEmpty()) {
            return Optional.empty();
        }
        began = OptionalLong.of(began.orElseGet(System::nanoTime));
        conference.tell(new Note.Go());
        var inquest = new Inquest(conference, layout.processors().size());
        long tookBefore = 0;
        for (long rest = SHORTEST_REST; !conference.awaitCompletion(Math.min(rest, timeLeft())); ) {
            if (!conference.done().isEmpty()) {
                return Optional.empty();
            }
            long before = System.nanoTime();
            List<Stalled> sighted = conference.sighting();
            // An inquest sees every host, but only whole families.
            List<Stalled> stuck = Optional.of(inquest.hold())
                    .filter(found -> found.size() >= sighted.size())
                    .orElse(sighted);
            if (!stuck.isEmpty()) {
                return Optional.of(new Ending.Deadlocked(stuck));
            }
            if (timeLeft() <= 0) {
                return Optional.of(new Ending.TimeUp());
            }
            // One slow inquest may only have met the start of the run, or a pause.
            long took = System.nanoTime() - before;
            rest = Math.max(SHORTEST_REST, REST_FOR_EACH_NANO_WORKED * Math.min(took, tookBefore));
            tookBefore = took;
        }
        return Optional.of(new Ending.Finished());
    }

    private long timeLeft() {
        return timeLimit - (System.nanoTime() - began.orElseThrow());
    }

    /** As on one host, only a failure can replace an ending, and only {@code Finished}. */
    private Report conclude(Conference conference, Ending first, long elapsed) {
        Ending ending = first;
        var abandoned = new ArrayList<String>();
        for (Map.Entry<Integer, Note.Done> host : conference.done().entrySet()) {
            Note.Done done = host.getValue();
            ending = ending instanceof Ending.Finished ? endingOf(conference, host) : ending;
            abandoned.addAll(done.abandoned());
            exitStatus = exitStatus.or(done::exitStatus);
            done.books().ifPresent(books -> engine.orElseThrow().absorb(books));
            warnOfDrops(conference.name(host.getKey()), done.drops());
        }
        boolean cutShort = ending instanceof Ending.Interrupted || ending instanceof Ending.TimeUp;
        return new Report(
                ending,
                elapsed,
                abandoned,
                conference.done().values().stream()
                        .filter(_ -> cutShort)
                        .flatMap(done -> done.unfinished().stream())
                        .sorted(Unfinished.LONGEST_FIRST)
                        .toList());
    }

    private static Ending endingOf(Conference conference, Map.Entry<Integer, Note.Done> host) {
        return switch (host.getValue().ending()) {
            case Ending.Refused(String why) -> new Ending.Refused(conference.name(host.getKey()) + ": " + why);
            case Ending ending -> ending;
        };
    }

    private void warnOfDrops(String who, Drops drops) {
        if (!drops.equals(Drops.NONE)) {
            warnings.accept(who + " " + drops);
        }
    }

    private void take(Note byProduct) {
        switch (byProduct) {
            case Note.Printed(boolean error, Bytes text) -> (error ? System.err : System.out).writeBytes(text.array());
            case Note.Entries(List<Journal.Entry> entries) ->
                engine.flatMap(Engine::journal).ifPresent(journal -> entries.forEach(journal::copy));
            case Note.Progress(double fraction) -> engine.orElseThrow().report(fraction);
            case Note.Saved(Checkpoints.Piece piece) -> snapshots.orElseThrow().add(piece);
            default -> throw new IllegalArgumentException(byProduct + " is not a by-product");
        }
    }
}
