package dev.fourlink.csp;

import dev.fourlink.internal.kernel.channel.InputEnd;
import dev.fourlink.internal.kernel.channel.IntInputEnd;
import dev.fourlink.internal.kernel.channel.IntOutputEnd;
import dev.fourlink.internal.kernel.channel.OutputEnd;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelInputInt;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.AltingChannelOutputInt;

/**
 * Where a process's factory takes its channel ends. Taking an end declares that the process, with the branches of its
 * PARs, owns it, until it sends the end over a channel. An end can be a guard, in an {@link Alt} or in JCSP's
 * {@code Alternative}.
 */
public final class Io {
    private final NetworkAssembler assembler;
    private final ProcessSpec process;

    Io(NetworkAssembler assembler, ProcessSpec process) {
        this.assembler = assembler;
        this.process = process;
    }

    /**
     * Takes the input end.
     *
     * @throws dev.fourlink.BadInputException if it is not shared and another process has taken it, or the factory has
     *     returned
     */
    public <T> AltingChannelInput<T> in(Chan<T> channel) {
        return new InputEnd<>(assembler.take(channel.spec, true, process));
    }

    /**
     * Takes the output end.
     *
     * @throws dev.fourlink.BadInputException if it is not shared and another process has taken it, or the factory has
     *     returned
     */
    public <T> AltingChannelOutput<T> out(Chan<T> channel) {
        return new OutputEnd<>(assembler.take(channel.spec, false, process));
    }

    /**
     * Takes the input end, as one that can be looped over until the channel closes. It closes itself when the process
     * ends. It is refused as {@link #in(Chan)} is.
     */
    public <T> Receiver<T> receiver(Chan<T> channel) {
        return new Receiver<>(assembler.lease(channel.spec, true, process));
    }

    /**
     * Takes the output end, as one that can be closed. Each call makes another sender. It closes itself when the
     * process ends. It is refused as {@link #out(Chan)} is.
     */
    public <T> Sender<T> sender(Chan<T> channel) {
        return new Sender<>(assembler.lease(channel.spec, false, process));
    }

    /** As {@link #in(Chan)}, for ints. */
    public AltingChannelInputInt in(IntChan channel) {
        return new IntInputEnd(assembler.take(channel.spec, true, process));
    }

    /** As {@link #out(Chan)}, for ints. */
    public AltingChannelOutputInt out(IntChan channel) {
        return new IntOutputEnd(assembler.take(channel.spec, false, process));
    }

    /**
     * Enrols on a barrier, until the process ends or resigns. Each call adds a participant.
     *
     * @throws dev.fourlink.BadInputException if the barrier is another network's, or the factory has returned
     */
    public BarrierEnd enroll(BarrierSpec barrier) {
        return new BarrierEnd(assembler.enrol(barrier, process));
    }
}
