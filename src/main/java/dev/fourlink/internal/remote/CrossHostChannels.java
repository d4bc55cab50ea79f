package dev.fourlink.internal.remote;

import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.codec.MalformedException;
import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.ChannelEndScanner;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.remote.RemoteBarrier;
import dev.fourlink.internal.kernel.remote.RemoteCaller;
import dev.fourlink.internal.kernel.remote.RemoteChannel;
import dev.fourlink.internal.kernel.remote.RemoteProcessProxy;
import dev.fourlink.internal.kernel.remote.RemoteRequest;
import dev.fourlink.internal.link.Endpoint;
import dev.fourlink.internal.link.Link;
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
 * One host's side of the channels and barriers that join it to others. It sends its own processes' requests to their
 * homes, and runs those that come to it. Processes call the senders; all else belongs to the endpoint's thread.
 */
final class CrossHostChannels {
    private static final ByteString NOTHING = new ByteString(new byte[0]);

    private record Caller(int host, long id) {}

    private record Waiting(String place, boolean offers, Consumer<RemoteRequest.Answer> answered) {}

    private final Run run;
    private final Endpoint endpoint;
    private final HostMessage.Layout layout;
    private final int self;
    private final ValueCodec values;
    private final Map<Integer, Link> peers;
    private final Map<Proc, Integer> families = new HashMap<>();
    private final Map<Integer, RemoteChannel> aways = new HashMap<>();
    private final Map<Integer, ServedChannel> servedChannels = new HashMap<>();
    private final List<Barrier> barriers;

    /** The first holders of the ends here. */
    private final Map<ChannelEnd, List<Proc>> held = new HashMap<>();

    private final Map<Long, Waiting> waiting = new ConcurrentHashMap<>();
    private final Map<Caller, Runnable> withdrawals = new HashMap<>();
    private final AtomicLong ids = new AtomicLong();
    private final AtomicInteger offering = new AtomicInteger();

    /** Call once the processes are declared, and before they start. */
    CrossHostChannels(
            Run run,
            List<Channel> channels,
            List<Barrier> barriers,
            ValueCodec values,
            HostMessage.Assign assignment,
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
                barrier.redirectTo(new RemoteBarrier(barrier, sender(home, place, barrier.toString())));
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

    void receive(int from, HostMessage message) {
        switch (message) {
            case HostMessage.Ask ask -> perform(from, ask);
            case HostMessage.Reply reply -> answer(Objects.requireNonNull(waiting.remove(reply.id())), reply);
            case HostMessage.Withdraw(long id) ->
                withdrawals.getOrDefault(new Caller(from, id), () -> {}).run();
            case HostMessage.Hint(int place, boolean input) ->
                Objects.requireNonNull(aways.get(place)).hint(input);
            case HostMessage.Poisoned(int place, int strength) ->
                Objects.requireNonNull(aways.get(place)).poisoned(strength);
            default -> throw new MalformedException("a host does not send another " + message);
        }
    }

    private void connect(int place, Channel channel) {
        int home = hostOf(channel.input().holders().getFirst());
        List<ChannelEnd> ends = List.of(channel.input(), channel.output());
        Set<Integer> hosts = ends.stream()
                .flatMap(end -> end.holders().stream())
                .map(this::hostOf)
                .collect(Collectors.toCollection(HashSet::new));
        if (!hosts.remove(self) || hosts.isEmpty()) {
            return;
        }
        ends.forEach(end -> held.put(end, end.holders()));
        if (home == self) {
            servedChannels.put(place, new ServedChannel(place, channel, hosts, endpoint, this::send));
        } else {
            aways.put(place, RemoteChannel.install(channel, sender(home, place, "channel '" + channel.name() + "'")));
        }
    }

    private int hostOf(Proc process) {
        return layout.hostOf(process.processor());
    }

    private RemoteRequest.Sender sender(int home, int place, String name) {
        return (caller, request, answered) -> {
            ByteString item = pack(request.item(), name);
            long id = ids.incrementAndGet();
            if (request.kind() != RemoteRequest.Kind.POST) {
                boolean offers = request.kind().isOffer();
                offering.addAndGet(offers ? 1 : 0);
                waiting.put(id, new Waiting(name, offers, answered));
            }
            send(
                    home,
                    new HostMessage.Ask(
                            id,
                            place,
                            families.getOrDefault(caller.root(), 0),
                            RemoteCaller.serialOf(caller),
                            request.kind(),
                            request.number(),
                            item));
            return () -> send(home, new HostMessage.Withdraw(id));
        };
    }

    private void answer(Waiting caller, HostMessage.Reply reply) {
        offering.addAndGet(caller.offers ? -1 : 0);
        failingTheRun(
                caller.place,
                () -> caller.answered.accept(
                        new RemoteRequest.Answer(reply.verdict(), reply.number(), unpack(reply.item()))));
    }

    private void perform(int from, HostMessage.Ask ask) {
        var process = new RemoteCaller(run.declared().get(ask.family()), from, ask.serial());
        var caller = new Caller(from, ask.id());
        if (ask.kind().isForBarrier()) {
            withdrawals.put(
                    caller,
                    RemoteProcessProxy.attend(
                            process,
                            barriers.get(ask.place()),
                            new RemoteRequest(ask.kind(), ask.number(), null),
                            replier(caller, "a barrier")));
            return;
        }
        ServedChannel served = Objects.requireNonNull(servedChannels.get(ask.place()));
        if (ask.kind().isOffer()) {
            served.offer(
                    process,
                    new RemoteRequest(ask.kind(), ask.number(), null),
                    from < self && offering.get() > 0,
                    answer -> reply(caller, answer.verdict(), answer.number(), NOTHING));
            return;
        }
        failingTheRun(served.name, () -> {
            var request = new RemoteRequest(ask.kind(), ask.number(), unpack(ask.item()));
            if (ask.kind() == RemoteRequest.Kind.POST) {
                served.home.perform(process, request, _ -> {});
            } else {
                withdrawals.put(caller, served.home.perform(process, request, replier(caller, served.name)));
            }
        });
    }

    /** An answer may come under a channel's lock, so it is packed later. */
    private Consumer<RemoteRequest.Answer> replier(Caller caller, String place) {
        return answer -> endpoint.execute(() -> {
            withdrawals.remove(caller);
            failingTheRun(place, () -> reply(caller, answer.verdict(), answer.number(), pack(answer.item(), place)));
        });
    }

    private void reply(Caller caller, RemoteRequest.Verdict verdict, int number, ByteString item) {
        send(caller.host, new HostMessage.Reply(caller.id, verdict, number, item));
    }

    private void send(int host, HostMessage message) {
        message.sendOn(Objects.requireNonNull(peers.get(host)));
    }

    private ByteString pack(@Nullable Object item, String place) {
        try {
            return item == null ? NOTHING : new ByteString(values.encode(item));
        } catch (IllegalArgumentException e) {
            String why = item != null && ChannelEndScanner.carriesAnEnd(item)
                    ? "a channel's end cannot be sent to another host; declare a channel for the reply"
                    : e.getMessage();
            throw new IllegalArgumentException(place + " joins two hosts, but " + why, e);
        }
    }

    private @Nullable Object unpack(ByteString item) {
        return item.array().length == 0 ? null : values.decode(item.array());
    }

    /** For work on a value when neither its writer nor its reader is here to throw. */
    private void failingTheRun(String place, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | AssertionError | LinkageError e) {
            run.stop(new RunEnding.Failed("the link of " + place, e));
        }
    }
}
