package dev.fourlink.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.codec.MalformedException;
import dev.fourlink.internal.kernel.deadlock.ProcessTreeWaitState;
import dev.fourlink.internal.kernel.deadlock.WaitForGraph;
import dev.fourlink.internal.kernel.deadlock.WaitSnapshot;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.launch.RunSupervisor;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.link.DropCounts;
import dev.fourlink.internal.link.Link;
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

/**
 * A host's dealings with one coordinator, from its greeting to the end of its run. Messages come on the endpoint's
 * thread, and the run has a thread of its own.
 */
final class CoordinatorSession implements Link.Listener {
    /** Long enough for a run whose coordinator has died to be given up. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Host host;
    private final Map<Integer, Link> peers = new ConcurrentHashMap<>();
    private final CompletableFuture<Optional<RunEnding>> start = new CompletableFuture<>();
    private volatile @Nullable HostRun hostRun;
    private volatile @Nullable CrossHostChannels channels;
    private @Nullable CoordinatorSender toCoordinator;
    private int pongsOwed;

    CoordinatorSession(Host host) {
        this.host = host;
    }

    @Override
    public void received(Link coordinator, byte[] message) {
        switch (HostMessage.decode(message)) {
            case HostMessage.Assign assignment when toCoordinator == null -> begin(coordinator, assignment);
            case HostMessage.Go _ -> {
                peers.values().forEach(Link::activate);
                start.complete(Optional.empty());
            }
            case HostMessage.Stop(boolean finished) ->
                stop(finished ? new RunEnding.Finished() : new RunEnding.Interrupted());
            case HostMessage.Taken _ when toCoordinator != null -> toCoordinator.taken();
            case HostMessage.Flush _ -> {
                pongsOwed = peers.size() + 1;
                peers.values().forEach(new HostMessage.Ping()::sendOn);
                pong(coordinator);
            }
            case HostMessage.Recount _ -> new HostMessage.Complete(run().isComplete()).sendOn(coordinator);
            case HostMessage.Survey _ ->
                answerApart(
                        coordinator,
                        run -> new HostMessage.WaitStates(ProcessTreeWaitState.ofAll(
                                run, Objects.requireNonNull(channels).parted())));
            case HostMessage.Describe question -> answerApart(coordinator, run -> describe(run, question));
            case HostMessage other -> throw new MalformedException("a coordinator does not send " + other);
        }
    }

    @Override
    public void lost(Link coordinator, String why) {
        stop(new RunEnding.Interrupted());
        Optional.ofNullable(toCoordinator).ifPresent(CoordinatorSender::abandon);
    }

    private Run run() {
        return MalformedException.guarding(() -> Objects.requireNonNull(hostRun).run());
    }

    /** Looking at a large network takes seconds. On the endpoint's thread that would make this host seem dead. */
    private void answerApart(Link coordinator, Function<Run, HostMessage> answer) {
        Run run = run();
        Thread.ofPlatform().name("fourlink-survey").daemon().start(() -> {
            try {
                answer.apply(run).sendOn(coordinator);
            } catch (RuntimeException | Error e) {
                run.stop(new RunEnding.Failed("the host", e));
            }
        });
    }

    private static HostMessage describe(Run run, HostMessage.Describe question) {
        return new HostMessage.Described(new RunEnding.Deadlocked(WaitForGraph.describe(
                run,
                question.stuck().stream().map(run.declared()::get).toList(),
                question.ended().stream().map(run.declared()::get).toList())));
    }

    /** Before the start it only leaves word, as the share may not have been made. */
    private void stop(RunEnding why) {
        if (!start.complete(Optional.of(why)) && hostRun != null) {
            if (why instanceof RunEnding.Finished) {
                hostRun.run().stop(why);
            } else {
                WaitSnapshot.cutShort(hostRun.run(), why);
            }
        }
    }

    private void pong(Link coordinator) {
        if (--pongsOwed == 0) {
            new HostMessage.Flushed().sendOn(coordinator);
        }
    }

    private void begin(Link coordinator, HostMessage.Assign assignment) {
        var paced = new CoordinatorSender(coordinator);
        toCoordinator = paced;
        meet(coordinator, assignment);
        Thread.ofPlatform().name("fourlink-share").daemon().start(() -> {
            HostMessage.Done done = host.alone(PATIENCE, () -> serve(coordinator, assignment, paced))
                    .orElseGet(() -> new HostMessage.Done(
                            new RunEnding.Refused("it is busy with another run"),
                            List.of(),
                            List.of(),
                            Optional.empty(),
                            Optional.empty(),
                            DropCounts.NONE));
            peers.values().forEach(Link::close);
            done.sendOn(coordinator);
        });
    }

    private HostMessage.Done serve(Link coordinator, HostMessage.Assign assignment, CoordinatorSender paced) {
        DropCounts before = host.endpoint().drops();
        PrintStream out = System.out;
        PrintStream err = System.err;
        host.log("running " + assignment.task().source() + " for " + coordinator.address());
        try (var mine = new HostRun(assignment, coordinator, paced, host.endpoint())) {
            hostRun = mine;
            List<String> abandoned = List.of();
            if (prepare(mine, coordinator, assignment)) {
                System.setOut(paced.stream(false));
                System.setErr(paced.stream(true));
                abandoned = RunSupervisor.supervise(mine.run());
            }
            return mine.conclude(abandoned, host.endpoint().drops().since(before));
        } catch (RuntimeException | Error e) {
            return new HostMessage.Done(
                    new RunEnding.Failed("the host", e),
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty(),
                    DropCounts.NONE);
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    /** Returns whether to run; if not, the run has been stopped. */
    private boolean prepare(HostRun mine, Link coordinator, HostMessage.Assign assignment) {
        // The coordinator has already printed whatever building the network prints.
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        System.setErr(System.out);
        try {
            channels = mine.build(host.load(assignment.task()), peers).orElse(null);
        } catch (BadInputException | MalformedException e) {
            mine.run().stop(new RunEnding.Refused(String.valueOf(e.getMessage())));
        }
        if (!mine.run().isStopping()) {
            new HostMessage.Ready().sendOn(coordinator);
            start.join().ifPresent(mine.run()::stop);
        }
        return !mine.run().isStopping();
    }

    /** The links stay quiet until every host is ready, and so has its own ends of them. */
    private void meet(Link coordinator, HostMessage.Assign assignment) {
        for (int other = 0; other < assignment.peers().size(); other++) {
            HostMessage.Peer peer = assignment.peers().get(other);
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
            switch (HostMessage.decode(message)) {
                case HostMessage.Ping _ ->
                    host.endpoint()
                            .execute(() -> new HostMessage.Pong().sendOn(link)); // behind any answers that are due
                case HostMessage.Pong _ -> pong(coordinator);
                case HostMessage other ->
                    MalformedException.guarding(() -> {
                        Objects.requireNonNull(channels).receive(number, other);
                        return other;
                    });
            }
        }

        @Override
        public void lost(Link link, String why) {
            new HostMessage.Lost(number, why).sendOn(coordinator);
        }
    }
}
