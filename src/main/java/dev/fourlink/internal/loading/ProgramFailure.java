package dev.fourlink.internal.loading;

/** What a user's own code threw outside any process. */
public final class ProgramFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ProgramFailure(String where, Throwable cause) {
        super(where + " failed: " + cause, cause);
    }
}
