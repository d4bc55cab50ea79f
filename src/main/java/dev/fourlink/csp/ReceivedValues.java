package dev.fourlink.csp;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Goes through the values of a channel until it closes. */
final class ReceivedValues<T> implements Iterator<T> {
    private final Receiver<T> receiver;
    private @Nullable T ahead;

    /** One of JCSP's ends may have written null. */
    private boolean hasRead;

    ReceivedValues(Receiver<T> receiver) {
        this.receiver = receiver;
    }

    @Override
    public boolean hasNext() {
        if (!hasRead) {
            try {
                ahead = receiver.read();
            } catch (ChannelClosedException closed) {
                return false;
            }
            hasRead = true;
        }
        return true;
    }

    @Override
    @SuppressWarnings("NullAway") // it is what was written
    public T next() {
        if (!hasRead && !hasNext()) {
            throw new NoSuchElementException("the channel is closed, and every value has been read");
        }
        T value = ahead;
        ahead = null;
        hasRead = false;
        return value;
    }
}
