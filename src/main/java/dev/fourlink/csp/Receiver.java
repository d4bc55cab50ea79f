package dev.fourlink.csp;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.fourlink.internal.kernel.channel.Lease;
import java.time.Duration;
import java.util.Iterator;
import java.util.Optional;
import org.jcsp.lang.FourlinkBridge;

/**
 * An input end whose channel can close. A for-each loop reads it until every sender has closed and every value has been
 * read. After that, any read throws {@link ChannelClosedException}.
 *
 * <p>It can be a guard, in an {@link Alt} or a {@link Choice}, even if it is shared. A process's receiver closes itself
 * when the process ends.
 *
 * <p>A thread outside the network gets {@link java.util.concurrent.CancellationException} if it is interrupted, and
 * keeps its flag. If the network has failed or is deadlocked, it gets what is left in the buffer, and then the
 * exception that says so.
 *
 * @param <T> what is received
 */
@SuppressWarnings({"unchecked", "NullAway"}) // what is read is what was written
public final class Receiver<T> extends FourlinkBridge.Input<T> implements Iterable<T>, AutoCloseable {
    private final Lease lease;

    Receiver(Lease lease) {
        super(lease);
        this.lease = lease;
    }

    /** Waits for the next value. */
    @Override
    public T read() {
        return (T) lease.read(false);
    }

    /** Reads if a value is there. An empty result means only that there is none yet. */
    public Optional<T> tryRead() {
        return (Optional<T>) lease.tryRead(0);
    }

    /** As {@link #tryRead()}, but it waits for up to this long. */
    public Optional<T> tryRead(Duration limit) {
        return (Optional<T>) lease.tryRead(NANOSECONDS.convert(limit));
    }

    /**
     * The values that are still to come. Its {@code hasNext} waits for one, and takes it from the channel. Each
     * iterator is for one thread, and each value goes to one of them.
     */
    @Override
    public Iterator<T> iterator() {
        return new ReceivedValues<>(this);
    }

    /**
     * Says that this receiver will read no more. When every receiver has left, the buffer is dropped and the writers
     * are released with {@link ChannelClosedException}. It may be called again.
     */
    @Override
    public void close() {
        lease.close();
    }

    /** Reads, and keeps the writer waiting until {@link #endRead}. */
    @Override
    public T startRead() {
        return (T) lease.read(true);
    }

    @Override
    public void endRead() {
        lease.end().channel().operations().endRead();
    }

    /** Whether a read would not wait. At a shared end another reader may come first, so prefer {@link #tryRead}. */
    @Override
    public boolean pending() {
        return lease.end().channel().operations().pending(lease.end());
    }

    /** Poisons the whole channel, whatever its other receivers are doing. To leave it, use {@link #close}. */
    @Override
    public void poison(int strength) {
        lease.end().channel().operations().poison(lease.end(), strength);
    }

    @Override
    public String toString() {
        return "a receiver of channel '" + lease.end().name() + "'";
    }
}
