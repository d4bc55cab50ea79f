package dev.fourlink;

/**
 * Fourlink refuses what it was given: a file, a network, a model, or a combination that cannot run. The message names
 * the place and the cause, and is fit to show to a user as it is.
 */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** The message names the place and the cause. */
    public BadInputException(String message) {
        super(message);
    }

    /** The same, with what gave rise to it. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
