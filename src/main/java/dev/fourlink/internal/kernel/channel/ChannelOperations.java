package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import org.jspecify.annotations.Nullable;

/** What processes do at a channel's ends. A {@link Channel} does these itself, unless another host keeps its state. */
public interface ChannelOperations {
    void write(@Nullable Object item);

    void writeInt(int number);

    /** Takes a value. If {@code extended}, the writer is kept until {@link #endRead}. */
    @Nullable
    Object read(boolean extended);

    int readInt(boolean extended);

    void endRead();

    /** Whether a read or write at this end would go ahead without waiting for a partner. */
    boolean pending(ChannelEnd end);

    /**
     * From now on every write throws, and every read once the buffer is empty; so do those that are waiting. Poison
     * from the reader empties the buffer.
     */
    void poison(ChannelEnd end, int strength);

    /** As {@link KernelGuard#enable}. */
    boolean enable(ChannelEnd end, AltSelection selection);

    /** As {@link KernelGuard#disable}. */
    boolean disable(ChannelEnd end, AltSelection selection);

    /** As {@link KernelGuard#confirm}. */
    boolean confirm(ChannelEnd end, AltSelection selection);

    /** Whether the process has selected this end, with a reservation, and has yet to use it. */
    boolean hasReserved(ChannelEnd end, Proc process);

    void unreserve(ChannelEnd end, Proc process);

    /** Closes one lease, and its end too if it is the last there. */
    void close(Lease lease, Proc self);
}
