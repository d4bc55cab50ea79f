package dev.fourlink.csp;

import dev.fourlink.internal.kernel.process.Run;
import org.jspecify.annotations.Nullable;

/**
 * A read or a write found its channel closed, and nothing changed hands.
 *
 * <p>A process that does not catch it simply ends, which closes its own ends in turn. It fails the run only if the
 * process used a sender or a receiver after closing it, read a reply that never came, or used a channel of another
 * network.
 */
public final class ChannelClosedException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    final transient @Nullable Run endsQuietlyIn;

    ChannelClosedException(String message, @Nullable Run endsQuietlyIn) {
        super(message);
        this.endsQuietlyIn = endsQuietlyIn;
    }
}
