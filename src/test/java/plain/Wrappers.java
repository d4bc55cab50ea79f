package plain;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingConnectionClient;
import org.jcsp.lang.AltingConnectionServer;
import org.jcsp.lang.Any2AnyConnection;
import org.jcsp.lang.Channel;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelInputWrapper;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.ChannelOutputWrapper;
import org.jcsp.lang.Connection;
import org.jcsp.lang.Crew;
import org.jcsp.lang.Guard;
import org.jcsp.lang.One2AnyCallChannel;
import org.jcsp.lang.One2OneCallChannel;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.One2OneConnection;
import org.jcsp.lang.SharedConnectionClient;
import org.jcsp.lang.SharedConnectionServer;
import org.jcsp.lang.Skip;
import org.jcsp.lang.TaggedProtocol;
import org.jcsp.util.Buffer;
import org.jcsp.util.filter.Filter;
import org.jcsp.util.filter.FilteredAny2AnyChannel;
import org.jcsp.util.filter.FilteredAny2OneChannel;
import org.jcsp.util.filter.FilteredChannel;
import org.jcsp.util.filter.FilteredOne2AnyChannel;
import org.jcsp.util.filter.FilteredOne2OneChannel;
import org.jcsp.util.filter.PoisonFilter;
import org.jcsp.util.filter.ReadFiltered;
import org.jcsp.util.filter.WriteFiltered;

/** What JCSP builds on channels: filters, connections, wrappers, and the call channels with one caller. */
@SuppressWarnings({"rawtypes", "unchecked", "deprecation"}) // JCSP's own types are raw
final class Wrappers {
    private Wrappers() {}

    /** A rival's filter runs only when the end is free, and a filter may change the filters. */
    static Object sharedFilters() {
        FilteredAny2AnyChannel channel = FilteredChannel.createAny2Any();
        var filtered = new AtomicInteger();
        channel.outFilter().addWriteFilter(value -> value + "" + filtered.incrementAndGet());
        channel.inFilter()
                .addReadFilter(value -> value + " of " + channel.inFilter().getReadFilterCount());
        Probe first = Probe.waitingTo(() -> channel.out().write("a"));
        Probe second = Probe.waitingTo(() -> channel.out().write("b"));
        var seen = new ArrayList<>(
                List.of(filtered.get(), channel.in().read(), channel.in().read(), first.result(), second.result()));
        Probe reader = Probe.waiting(channel.in()::read);
        Probe changer = Probe.waitingTo(() -> channel.inFilter().removeReadFilter(0));
        channel.out().write("c");
        seen.addAll(List.of(reader.result(), changer.result()));
        channel.outFilter().addWriteFilter(new PoisonFilter("no more"), 0);
        seen.add(Probe.outcomeOf(() -> channel.out().write("d")));
        return seen;
    }

    static Object listsOfFilters() {
        FilteredOne2OneChannel one = FilteredChannel.createOne2One(new Buffer<>(1));
        FilteredAny2OneChannel writers = FilteredChannel.createAny2One(new Buffer<>(1));
        FilteredOne2AnyChannel readers = FilteredChannel.createOne2Any(new Buffer<>(1));
        return List.of(
                through(one.inFilter(), one.outFilter(), one.in(), one.out()),
                through(writers.inFilter(), writers.outFilter(), writers.in(), writers.out()),
                through(readers.inFilter(), readers.outFilter(), readers.in(), readers.out()));
    }

    private static Object through(ReadFiltered reads, WriteFiltered writes, ChannelInput in, ChannelOutput out) {
        Filter poison = new PoisonFilter();
        Stream.<Filter>of(value -> value + "r", poison, poison).forEach(reads::addReadFilter);
        Stream.<Filter>of(value -> value + "w", poison, poison).forEach(writes::addWriteFilter);
        reads.addReadFilter(value -> value + "R", 0);
        reads.removeReadFilter(poison);
        writes.removeWriteFilter(poison);
        reads.removeReadFilter(2);
        writes.removeWriteFilter(1);
        out.write("-");
        return List.of(
                in.read(),
                reads.getReadFilter(1).filter(""),
                writes.getWriteFilter(0).filter(""),
                writes.getWriteFilterCount());
    }

    static Object plainWrappers() {
        One2OneChannel<Object> channel = Channel.one2one(new Buffer<>(2), 0);
        var in = new ChannelInputWrapper(channel.in());
        var out = new ChannelOutputWrapper(channel.out());
        out.write(1);
        out.write(2);
        out.poison(2);
        var seen = new ArrayList<>(List.of(in.read(), in.startRead()));
        in.endRead();
        in.poison(1);
        seen.add(Probe.outcome(in::read));
        return seen;
    }

    static Object connections() {
        One2OneConnection single = Connection.createOne2One();
        AltingConnectionServer server = single.server();
        AltingConnectionClient client = single.client();
        var seen = new ArrayList<>(
                List.of(server.pending(), Probe.outcome(client::reply), Probe.outcomeOf(() -> server.reply(0))));
        client.request("first");
        seen.addAll(List.of(
                new Alternative(new Guard[] {client, server}).priSelect(),
                server.request(),
                Probe.outcome(client::isOpen)));
        server.reply("stay");
        seen.addAll(List.of(client.pending(), client.reply(), client.isOpen()));
        client.request("second");
        server.reply(server.request(), true);
        seen.addAll(List.of(client.reply(), client.isOpen()));

        Any2AnyConnection shared = Connection.createAny2Any();
        SharedConnectionClient early = shared.client();
        SharedConnectionServer serving = shared.server().duplicate();
        early.request("early");
        SharedConnectionClient rival = early.duplicate();
        Probe late = Probe.waiting(() -> {
            rival.request("late");
            return rival.reply();
        });
        serving.replyAndClose(serving.request());
        seen.add(early.reply());
        serving.replyAndClose(serving.request());
        seen.add(late.result());
        return seen;
    }

    @SuppressWarnings("serial")
    private static final class OneToOne extends One2OneCallChannel {
        void call() {
            join();
            selected = 3;
            fork();
        }
    }

    @SuppressWarnings("serial")
    private static final class OneToAny extends One2AnyCallChannel {
        void call() {
            join();
            selected = 4;
            fork();
        }
    }

    static Object callChannelsWithOneCaller() {
        var one = new OneToOne();
        var any = new OneToAny();
        Probe first = Probe.waiting(() -> one.accept(new Skip()));
        Probe second = Probe.waiting(() -> any.accept(new Skip()));
        one.call();
        any.call();
        return List.of(first.result(), second.result(), new Crew("shared").getShared(), new TaggedProtocol(2).tag);
    }
}
