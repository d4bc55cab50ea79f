package dev.fourlink.csp;

import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.InputEnd;
import dev.fourlink.internal.kernel.channel.IntInputEnd;
import dev.fourlink.internal.kernel.channel.IntOutputEnd;
import dev.fourlink.internal.kernel.channel.OutputEnd;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.List;
import java.util.stream.Stream;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelInputInt;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.AltingChannelOutputInt;
import org.jcsp.lang.CSProcess;

/**
 * Makes processes, channels and barriers while a network runs. Outside a process every method throws
 * {@link IllegalStateException}. Names are for reports, and need not be unique.
 *
 * <p>Anyone may come to hold an end that is made here, so a process that waits at one is deadlocked only when no
 * process can go on. A blank name, or a barrier with no participants, is refused with
 * {@link dev.fourlink.BadInputException}.
 */
public final class Spawn {
    /**
     * The two ends of a new channel.
     *
     * @param <T> what is sent on it
     * @param in the input end
     * @param out the output end
     */
    public record Ends<T>(AltingChannelInput<T> in, AltingChannelOutput<T> out) {}

    /**
     * The two ends of a new channel of ints.
     *
     * @param in the input end
     * @param out the output end
     */
    public record IntEnds(AltingChannelInputInt in, AltingChannelOutputInt out) {}

    private Spawn() {}

    /** Starts a process that the run waits for, on the caller's processor. It may use the caller's ends. */
    public static void process(String name, CSProcess body) {
        process(name, caller().processor(), body);
    }

    /** As {@link #process(String, CSProcess)}, on this processor, counted round the grid if that has fewer. */
    public static void process(String name, int processor, CSProcess body) {
        start(name, false, processor, body);
    }

    /** Starts a process that the run does not wait for, on the caller's processor. It may use the caller's ends. */
    public static void daemon(String name, CSProcess body) {
        daemon(name, caller().processor(), body);
    }

    /** As {@link #daemon(String, CSProcess)}, on this processor, counted round the grid if that has fewer. */
    public static void daemon(String name, int processor, CSProcess body) {
        start(name, true, processor, body);
    }

    /** Makes a rendezvous channel. */
    public static <T> Ends<T> channel(String name) {
        return channel(name, ChanOptions.rendezvous());
    }

    /** Makes a channel. */
    public static <T> Ends<T> channel(String name, ChanOptions options) {
        Channel channel = options.open(caller().run(), Names.require("channel", name), false);
        return new Ends<>(new InputEnd<>(channel), new OutputEnd<>(channel));
    }

    /** Makes a channel for the answer to a request. */
    public static <T> ReplyChannel<T> replyChannel() {
        return new ReplyChannel<>(caller().run(), false);
    }

    /** Makes a channel of unboxed ints. */
    public static IntEnds intChannel(String name, ChanOptions options) {
        Channel channel = options.open(caller().run(), Names.require("channel", name), true);
        return new IntEnds(new IntInputEnd(channel), new IntOutputEnd(channel));
    }

    /** Makes a barrier, and returns an enrolled end for each of this many participants. */
    public static List<BarrierEnd> barrier(String name, int participants) {
        Quantities.positive("a barrier's participants", participants);
        var barrier = new Barrier(caller().run(), Names.require("barrier", name), 0);
        return Stream.generate(() -> new BarrierEnd(barrier.enrol()))
                .limit(participants)
                .toList();
    }

    private static void start(String name, boolean daemon, int processor, CSProcess body) {
        Proc parent = caller();
        int seat = Math.floorMod(processor, parent.run().placer().processors());
        parent.spawn(Names.require("process", name), new Proc.Attributes(daemon, parent.isHighPriority(), seat), body);
    }

    private static Proc caller() {
        return Proc.current("Spawn");
    }
}
