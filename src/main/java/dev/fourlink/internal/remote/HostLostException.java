package dev.fourlink.internal.remote;

/** A host stopped, or could no longer be heard, during a run. */
public final class HostLostException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int host;
    private final boolean answered;

    HostLostException(int host, String message, boolean answered) {
        super(message);
        this.host = host;
        this.answered = answered;
    }

    int host() {
        return host;
    }

    /** Whether every host had answered before this. */
    boolean hadAnswered() {
        return answered;
    }
}
