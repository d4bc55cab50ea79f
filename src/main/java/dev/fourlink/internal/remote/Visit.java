package dev.fourlink.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Standing;
import dev.fourlink.internal.kernel.Supervisor;
import dev.fourlink.internal.kernel.WaitForGraph;
import dev.fourlink.internal.link.Drops;
import dev.fourlink.internal.link.Link;
import dev.fourlink.internal.wire.MalformedException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A host's dealings with one coordinator, from its greeting to the end of its run. Notes come on the endpoint's thread, and the run has a thread of its own. */
final class Visit implements Link.Listener {
    /** Long enough for a run whose coordinator has died to be given up. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Host host;
    private final Map<Integer, Link> peers = new ConcurrentHashMap<>();
    private final CompletableFuture<Optional<Ending>> start = new CompletableFuture<>();
    private volatile @Nullable Share share;
    private volatile @Nullable Crossings crossings;
    private @Nullable Uplink uplink;
    private int pongsOwed;

    Visit(Host host) {
        this.host = host;
    }

    @Override
    public void received(Link coordinator, byte[] message) {
        switch (Note.decode(message)) {
            case Note.Assign assignment when uplink == null -> begin(coordinator, assignment);
            case Note.Go _ -> {
                peers.values().forEach(Link::activate);
                start.complete(Optional.empty());
            }
            case Note.Stop(boolean finished) -> stop(finished ? new Ending.Finished() : new Ending.Interrupted());
            case Note.Taken _ when uplink != null -> uplink.taken();
            case Note.Flush _ -> {
                pongsOwed = peers.size() + 1;
                peers.values().forEach(new Note.Ping()::sendOn);
                pong(coordinator);
            }
            case Note.Recount _ -> new Note.Complete(run().isComplete()).sendOn(coordinator);
            case Note.Survey _ ->
                answerApart(
                        coordinator,
                        run -> new Note.Standings(Standing.ofAll(
                                run, Objects.requireNonNull(crossings).parted())));
            case Note.Describe question -> answerApart(coordinator, run -> describe(run, question));
            case Note other -> throw new MalformedException("a coordinator does not send " + other);
        }
    }

    @Override
    public void lost(Link coordinator, String why) {
        stop(new Ending.Interrupted());
        Optional.ofNullable(uplink).ifPresent(Uplink::abandon);
    }

    private Run run() {
        return MalformedException.guarding(() -> Objects.requireNonNull(share).run());
    }

    /** Looking at a large network takes seconds. On the endpoint's thread that would make this host seem dead. */
    private void answerApart(Link coordinator, Function<Run, Note> answer) {
        Run run = run();
        Thread.ofPlatform().name("fourlink-survey").daemon().start(() -> {
            try {
                answer.apply(run).sendOn(coordinator);
            } catch (RuntimeException | Error e) {
                run.stop(new Ending.Failed("the host", e));
            }
        });
    }

    private static Note describe(Run run, Note.Describe question) {
        return new Note.Described(new Ending.Deadlocked(WaitForGraph.describe(
                run,
                question.stuck().stream().map(run.declared()::get).toList(),
                question.ended().stream().map(run.declared()::get).toList())));
    }

    /** Before the start it only leaves word, as the share may not have been made. */
    private void stop(Ending why) {
        if (!start.complete(Optional.of(why)) && share != null) {
            if (why instanceof Ending.Finished) {
                share.run().stop(why);
            } else {
                share.run().cutShort(why);
            }
        }
    }

    private void pong(Link coordinator) {
        if (--pongsOwed == 0) {
            new Note.Flushed().sendOn(coordinator);
        }
    }

    private void begin(Link coordinator, Note.Assign assignment) {
        var paced = new Uplink(coordinator);
        uplink = paced;
        meet(coordinator, assignment);
        Thread.ofPlatform().name("fourlink-share").daemon().start(() -> {
            Note.Done done = host.alone(PATIENCE, () -> serve(coordinator, assignment, paced))
                    .orElseGet(() -> new Note.Done(
                            new Ending.Refused("it is busy with another run"),
                            List.of(),
                            List.of(),
                            Optional.empty(),
                            Optional.empty(),
                            Drops.NONE));
            peers.values().forEach(Link::close);
            done.sendOn(coordinator);
        });
    }

    private Note.Done serve(Link coordinator, Note.Assign assignment, Uplink paced) {
        Drops before = host.endpoint().drops();
        PrintStream out = System.out;
        PrintStream err = System.err;
        host.log("running " + assignment.task().source() + " for " + coordinator.address());
        try (var mine = new Share(assignment, coordinator, paced, host.endpoint())) {
            share = mine;
            List<String> abandoned = List.of();
            if (prepare(mine, coordinator, assignment)) {
                System.setOut(paced.stream(false));
                System.setErr(paced.stream(true));
                abandoned = Supervisor.supervise(mine.run());
            }
            return mine.conclude(abandoned, host.endpoint().drops().since(before));
        } catch (RuntimeException | Error e) {
            return new Note.Done(
                    new Ending.Failed("the host", e),
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty(),
                    Drops.NONE);
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    /** Returns whether to run; if not, the run has been stopped. */
    private boolean prepare(Share mine, Link coordinator, Note.Assign assignment) {
        // The coordinator has already printed whatever building the network prints.
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        System.setErr(System.out);
        try {
            crossings = mine.build(host.load(assignment.task()), peers).orElse(null);
        } catch (BadInputException | MalformedException e) {
            mine.run().stop(new Ending.Refused(String.valueOf(e.getMessage())));
        }
        if (!mine.run().isStopping()) {
            new Note.Ready().sendOn(coordinator);
            start.join().ifPresent(mine.run()::stop);
        }
        return !mine.run().isStopping();
    }

    /** The links stay quiet until every host is ready, and so has its own ends of them. */
    private void meet(Link coordinator, Note.Assign assignment) {
        for (int other = 0; other < assignment.peers().size(); other++) {
            Note.Peer peer = assignment.peers().get(other);
            if (other != assignment.self()) {
                peers.put(
                        other,
                        host.endpoint()
                                .join(
                                        coordinator.ownTicket(),
                                        peer.ticket(),
                                        peer.address(),
                                        new Neighbour(other, coordinator)));
            }
        }
    }

    private final class Neighbour implements Link.Listener {
        private final int number;
        private final Link coordinator;

        Neighbour(int number, Link coordinator) {
            this.number = number;
            this.coordinator = coordinator;
        }

        @Override
        public void received(Link link, byte[] message) {
            switch (Note.decode(message)) {
                case Note.Ping _ ->
                    host.endpoint().execute(() -> new Note.Pong().sendOn(link)); // behind any answers that are due
                case Note.Pong _ -> pong(coordinator);
                case Note other ->
                    MalformedException.guarding(() -> {
                        Objects.requireNonNull(crossings).receive(number, other);
                        return other;
                    });
            }
        }

        @Override
        public void lost(Link link, String why) {
            new Note.Lost(number, why).sendOn(coordinator);
        }
    }
}
