package dev.fourlink.check;

import dev.fourlink.internal.input.Names;

/** What a check says of a network. */
public enum Verdict {
    /**
     * Under some schedule a process that is not a daemon can never continue; or there is a livelock, if that was looked
     * for.
     */
    DEADLOCK,
    /** Under some schedule a process throws. */
    FAILURE,
    /** A complete search found neither. */
    PROVED,
    /** An incomplete search found neither. */
    NOT_FOUND;

    /** The verdict as {@code fourlink check} prints it. */
    @Override
    public String toString() {
        return Names.keyword(this);
    }
}
