package plain;

import java.util.ArrayList;
import java.util.List;
import org.jcsp.lang.Any2AnyChannel;
import org.jcsp.lang.Any2OneChannel;
import org.jcsp.lang.BlackHoleChannel;
import org.jcsp.lang.BlackHoleChannelInt;
import org.jcsp.lang.Channel;
import org.jcsp.lang.One2AnyChannelInt;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.One2OneChannelInt;
import org.jcsp.lang.Poisonable;
import org.jcsp.lang.RejectableBufferedOne2AnyChannel;
import org.jcsp.lang.RejectableBufferedOne2OneChannel;
import org.jcsp.lang.RejectableChannel;
import org.jcsp.lang.RejectableOne2AnyChannel;
import org.jcsp.lang.RejectableOne2OneChannel;
import org.jcsp.util.Buffer;
import org.jcsp.util.ZeroBuffer;
import org.jcsp.util.ints.BufferInt;

/** Whom poison reaches, in what order, and how strongly. */
final class Poisons {
    private Poisons() {}

    static Object takesItsTurnAtASharedEnd() {
        Any2AnyChannel<String> written = Channel.any2any(0);
        Probe writer = Probe.waitingTo(() -> written.out().write("a"));
        Probe writersPoison = Probe.waitingTo(() -> written.out().poison(3));
        var seen = new ArrayList<>(List.of(
                Probe.outcome(written.in()::read),
                writer.result(),
                writersPoison.result(),
                Probe.outcome(written.in()::read)));

        One2AnyChannelInt read = Channel.one2anyInt(new BufferInt(1), 0);
        Probe reader = Probe.waiting(read.in()::read);
        Probe readersPoison = Probe.waitingTo(() -> read.in().poison(4));
        read.out().write(5);
        seen.addAll(List.of(
                reader.result(),
                readersPoison.result(),
                Probe.outcomeOf(() -> read.out().write(6))));

        Any2OneChannel<String> full = Channel.any2one(new Buffer<>(1), 0);
        full.out().write("x");
        Probe held = Probe.waitingTo(() -> full.out().write("y"));
        Probe behind = Probe.waitingTo(() -> full.out().poison(2));
        seen.addAll(List.of(
                Probe.outcome(full.in()::read),
                held.result(),
                behind.result(),
                Probe.outcome(full.in()::read),
                Probe.outcome(full.in()::read)));
        return seen;
    }

    static Object comesAtOnceAtAnUnsharedEnd() {
        var seen = new ArrayList<Object>();
        for (boolean byReader : new boolean[] {false, true}) {
            for (One2OneChannel<String> channel :
                    List.<One2OneChannel<String>>of(Channel.one2one(1), Channel.one2one(new ZeroBuffer<>(), 1))) {
                Probe writer = Probe.waitingTo(() -> channel.out().write("a"));
                Poisonable end = byReader ? channel.in() : channel.out();
                end.poison(1);
                end.poison(2);
                seen.addAll(List.of(writer.result(), channel.in().pending(), Probe.outcome(channel.in()::read)));
            }
        }
        return seen;
    }

    static Object endsAnExtendedRead() {
        One2OneChannelInt channel = Channel.one2oneInt(0);
        Probe writer = Probe.waitingTo(() -> channel.out().write(1));
        int value = channel.in().startRead();
        channel.in().poison(7);
        return List.of(
                value, writer.result(), Probe.outcomeOf(channel.in()::endRead), Probe.outcome(channel.in()::startRead));
    }

    /** The rejectable channels of rc5 are built on ones that cannot be poisoned. */
    @SuppressWarnings({"rawtypes", "unchecked", "deprecation"}) // JCSP's own types are raw
    static Object rejection() {
        var plain = new RejectableOne2OneChannel();
        var buffered = new RejectableBufferedOne2OneChannel(new Buffer<>(1));
        plain.inAlt().reject();
        var seen = new ArrayList<Object>(List.of(buffered.inAlt().pending()));
        for (RejectableChannel channel : List.of(
                plain,
                buffered,
                new RejectableOne2AnyChannel(),
                new RejectableBufferedOne2AnyChannel(new Buffer<>(1)))) {
            channel.in().reject();
            Probe.together(
                    () -> channel.out().write("kept"),
                    () -> seen.add(channel.in().read()));
        }
        new BlackHoleChannel().poison(1);
        new BlackHoleChannelInt().poison(1);
        return List.of(
                seen,
                Probe.outcomeOf(() -> new BlackHoleChannel().write(1)),
                Probe.outcomeOf(() -> new BlackHoleChannelInt().write(1)));
    }
}
