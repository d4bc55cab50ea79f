package dev.fourlink.csp;

/**
 * A read or a write found its channel closed, and nothing changed hands.
 *
 * <p>A process that does not catch it simply ends, which closes its own ends in turn. There are two exceptions, which
 * are mistakes and so fail the run: to use a sender or a receiver after closing it, and to read a reply that never
 * came.
 */
public final class ChannelClosedException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    final boolean endsQuietly;

    ChannelClosedException(String message, boolean endsQuietly) {
        super(message);
        this.endsQuietly = endsQuietly;
    }
}
