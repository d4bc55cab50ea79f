package dev.fourlink.internal.remote;

import dev.fourlink.internal.kernel.Away;
import dev.fourlink.internal.kernel.Barrier;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.End;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Errand;
import dev.fourlink.internal.kernel.Home;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.StandIn;
import dev.fourlink.internal.link.Endpoint;
import dev.fourlink.internal.link.Link;
import dev.fourlink.internal.wire.Bytes;
import dev.fourlink.internal.wire.MalformedException;
import dev.fourlink.internal.wire.Values;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One host's side of the channels and barriers that join it to others. It sends its own processes' errands to their homes, and runs those that come to it.
 * Processes call the couriers; all else belongs to the endpoint's thread.
 */
final class Crossings {
    private static final Bytes NOTHING = new Bytes(new byte[0]);

    /** How long a lower host's ALT may wait for one here that is itself away asking. Otherwise the two could refuse each other for ever. */
    private static final long PATIENCE = Duration.ofMillis(2).toNanos();

    private record Caller(int host, long id) {}

    private record Waiting(String place, boolean courts, Consumer<Errand.Answer> answered) {}

    private final Run run;
    private final Endpoint endpoint;
    private final Note.Layout layout;
    private final int self;
    private final Values values;
    private final Map<Integer, Link> peers;
    private final Map<Proc, Integer> families = new HashMap<>();
    private final Map<Integer, Away> aways = new HashMap<>();
    private final Map<Integer, Door> doors = new HashMap<>();
    private final List<Barrier> barriers;

    /** The first holders of the ends here. */
    private final Map<End, List<Proc>> held = new HashMap<>();

    private final Map<Long, Waiting> waiting = new ConcurrentHashMap<>();
    private final Map<Caller, Runnable> withdrawals = new HashMap<>();
    private final AtomicLong ids = new AtomicLong();
    private final AtomicInteger courting = new AtomicInteger();

    /** Call once the processes are declared, and before they start. */
    Crossings(
            Run run,
            List<Channel> channels,
            List<Barrier> barriers,
            Values values,
            Note.Assign assignment,
            Endpoint endpoint,
            Map<Integer, Link> peers) {
        this.run = run;
        this.barriers = barriers;
        this.values = values;
        this.endpoint = endpoint;
        this.peers = peers;
        layout = assignment.layout();
        self = assignment.self();
        run.declared().forEach(process -> families.put(process, families.size()));
        for (int place = 0; place < channels.size(); place++) {
            connect(place, channels.get(place));
        }
        for (int place = 0; place < barriers.size(); place++) {
            Barrier barrier = barriers.get(place);
            int home = hostOf(barrier.holders().getFirst());
            if (home != self) {
                barrier.moveAway(courier(home, place, barrier.toString()));
            }
        }
    }

    /** For any thread: the families that have passed on an end of one of these channels. */
    Set<Proc> parted() {
        return held.entrySet().stream()
                .filter(end -> end.getKey().holders().isEmpty())
                .flatMap(end -> end.getValue().stream())
                .collect(Collectors.toSet());
    }

    void receive(int from, Note note) {
        switch (note) {
            case Note.Ask ask -> perform(from, ask);
            case Note.Reply reply -> answer(Objects.requireNonNull(waiting.remove(reply.id())), reply);
            case Note.Withdraw(long id) ->
                withdrawals.getOrDefault(new Caller(from, id), () -> {}).run();
            case Note.Hint(int place) ->
                Objects.requireNonNull(aways.get(place)).hint();
            case Note.Poisoned(int place, int strength) ->
                Objects.requireNonNull(aways.get(place)).poisoned(strength);
            default -> throw new MalformedException("a host does not send another " + note);
        }
    }

    private void connect(int place, Channel channel) {
        int home = hostOf(channel.input().holders().getFirst());
        List<End> ends = List.of(channel.input(), channel.output());
        Set<Integer> hosts = ends.stream()
                .flatMap(end -> end.holders().stream())
                .map(this::hostOf)
                .collect(Collectors.toCollection(HashSet::new));
        if (!hosts.remove(self) || hosts.isEmpty()) {
            return;
        }
        ends.forEach(end -> held.put(end, end.holders()));
        if (home == self) {
            doors.put(place, new Door(place, channel, hosts));
        } else {
            aways.put(place, new Away(channel, courier(home, place, "channel '" + channel.name() + "'")));
        }
    }

    private int hostOf(Proc process) {
        return layout.hostOf(process.processor());
    }

    private Errand.Courier courier(int home, int place, String name) {
        return (caller, errand, answered) -> {
            Bytes item = pack(errand.item(), name);
            long id = ids.incrementAndGet();
            if (errand.kind() != Errand.Kind.DEPOSIT) {
                boolean courts = errand.kind() == Errand.Kind.COURT;
                courting.addAndGet(courts ? 1 : 0);
                waiting.put(id, new Waiting(name, courts, answered));
            }
            send(
                    home,
                    new Note.Ask(
                            id, place, families.getOrDefault(caller.root(), 0), errand.kind(), errand.number(), item));
            return () -> send(home, new Note.Withdraw(id));
        };
    }

    private void answer(Waiting caller, Note.Reply reply) {
        courting.addAndGet(caller.courts ? -1 : 0);
        failingTheRun(
                caller.place,
                () -> caller.answered.accept(new Errand.Answer(reply.verdict(), reply.number(), unpack(reply.item()))));
    }

    private void perform(int from, Note.Ask ask) {
        Proc family = run.declared().get(ask.family());
        var caller = new Caller(from, ask.id());
        if (ask.kind().isForBarrier()) {
            withdrawals.put(
                    caller,
                    StandIn.attend(
                            family,
                            barriers.get(ask.place()),
                            new Errand(ask.kind(), ask.number(), null),
                            replier(caller, "a barrier")));
            return;
        }
        Door door = Objects.requireNonNull(doors.get(ask.place()));
        if (ask.kind() == Errand.Kind.COURT) {
            door.court(caller, from < self && courting.get() > 0);
            return;
        }
        failingTheRun(door.name, () -> {
            var errand = new Errand(ask.kind(), ask.number(), unpack(ask.item()));
            if (ask.kind() == Errand.Kind.DEPOSIT) {
                door.home.perform(family, errand, _ -> {});
            } else {
                withdrawals.put(caller, door.home.perform(family, errand, replier(caller, door.name)));
            }
        });
    }

    /** An answer may come under a channel's lock, so it is packed later. */
    private Consumer<Errand.Answer> replier(Caller caller, String place) {
        return answer -> endpoint.execute(() -> {
            withdrawals.remove(caller);
            failingTheRun(place, () -> reply(caller, answer.verdict(), answer.number(), pack(answer.item(), place)));
        });
    }

    private void reply(Caller caller, Errand.Verdict verdict, int number, Bytes item) {
        send(caller.host, new Note.Reply(caller.id, verdict, number, item));
    }

    private void send(int host, Note note) {
        note.sendOn(Objects.requireNonNull(peers.get(host)));
    }

    private Bytes pack(@Nullable Object item, String place) {
        try {
            return item == null ? NOTHING : new Bytes(values.encode(item));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place + " joins two hosts, but " + e.getMessage(), e);
        }
    }

    private @Nullable Object unpack(Bytes item) {
        return item.array().length == 0 ? null : values.decode(item.array());
    }

    /** For work on a value when neither its writer nor its reader is here to throw. */
    private void failingTheRun(String place, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | AssertionError | LinkageError e) {
            run.stop(new Ending.Failed("the link of " + place, e));
        }
    }

    /** A channel whose home is here, and the other hosts that use it. */
    private final class Door implements Home.Listener {
        final String name;
        final Home home;
        private final int place;
        private final Set<Integer> visitors;

        /** The host whose ALT asked last. Only an end that is not shared can be a guard, so it is always the same. */
        private int suitor;

        /** An ALT that is being given time before it is refused. */
        private @Nullable Caller lingering;

        Door(int place, Channel channel, Set<Integer> visitors) {
            this.place = place;
            this.visitors = visitors;
            name = "channel '" + channel.name() + "'";
            home = new Home(channel, this);
        }

        void court(Caller caller, boolean mayLinger) {
            suitor = caller.host;
            boolean accepted = home.court();
            if (accepted || !mayLinger) {
                lingering = null;
                reply(caller, accepted ? Errand.Verdict.DONE : Errand.Verdict.NOT_DONE, 0, NOTHING);
            } else if (lingering == null) {
                lingering = caller;
                endpoint.schedule(PATIENCE, () -> {
                    if (caller.equals(lingering)) {
                        court(caller, false);
                    }
                });
            }
        }

        @Override
        public void mayAccept() {
            endpoint.execute(() -> {
                if (lingering != null) {
                    court(lingering, true);
                } else {
                    send(suitor, new Note.Hint(place));
                }
            });
        }

        @Override
        public void poisoned(int strength) {
            visitors.forEach(host -> send(host, new Note.Poisoned(place, strength)));
        }
    }
}
