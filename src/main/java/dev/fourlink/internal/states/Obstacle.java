package dev.fourlink.internal.states;

import java.util.Objects;

/** Why there can be no proof by states. The message is a clause that a user can act on. */
public final class Obstacle extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Obstacle(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return Objects.requireNonNull(getMessage());
    }
}
