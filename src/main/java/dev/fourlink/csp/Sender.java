package dev.fourlink.csp;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.fourlink.internal.kernel.channel.Lease;
import java.time.Duration;
import org.jcsp.lang.FourlinkBridge;

/**
 * An output end that can be closed, to say that no more values will come. Its channel closes when all its senders have,
 * and every value that was written is still delivered. A process's sender closes itself when the process ends.
 *
 * <p>It can be a guard, in an {@link Alt} or a {@link Choice}, even if it is shared. Every write throws
 * {@link ChannelClosedException} once this sender is closed or every receiver has left, and
 * {@link NullPointerException} for null. A write that throws has delivered nothing.
 *
 * <p>A thread outside the network gets {@link java.util.concurrent.CancellationException} if it is interrupted, and
 * keeps its flag. If the network has failed or is deadlocked, it gets the exception that says so.
 *
 * @param <T> what is sent
 */
public final class Sender<T> extends FourlinkBridge.Output<T> implements AutoCloseable {
    private final Lease lease;

    Sender(Lease lease) {
        super(lease);
        this.lease = lease;
    }

    /** Waits until the value has been read, or there is room for it in the buffer. */
    @Override
    public void write(T value) {
        lease.write(checked(value));
    }

    /** Writes if a reader is waiting or the buffer has room. Otherwise it returns false, and delivers nothing. */
    public boolean tryWrite(T value) {
        return lease.tryWrite(checked(value), 0);
    }

    /** As {@link #tryWrite(Object)}, but it waits for up to this long. */
    public boolean tryWrite(T value, Duration limit) {
        return lease.tryWrite(checked(value), NANOSECONDS.convert(limit));
    }

    /** Says that this sender will write no more. Its writes that are still waiting throw. It may be called again. */
    @Override
    public void close() {
        lease.close();
    }

    /** Whether a write would not wait. At a shared end another writer may come first, so prefer {@link #tryWrite}. */
    @Override
    public boolean pending() {
        return lease.end().channel().operations().pending(lease.end());
    }

    /** Poisons the whole channel, whatever its other senders are doing. To end a stream, use {@link #close}. */
    @Override
    public void poison(int strength) {
        lease.end().channel().operations().poison(lease.end(), strength);
    }

    @Override
    public String toString() {
        return "a sender of channel '" + lease.end().name() + "'";
    }

    private Object checked(T value) {
        if (value == null) {
            throw new NullPointerException(this + " cannot write null");
        }
        return value;
    }
}
