package dev.fourlink.csp;

/**
 * A channel in a network's description. It carries nothing itself: a process takes an end of it from its {@link Io}.
 *
 * @param <T> what is sent on it
 */
@SuppressWarnings("UnusedTypeParameter") // it types the ends that Io gives out
public final class Chan<T> {
    final ChannelSpec spec;

    Chan(ChannelSpec spec) {
        this.spec = spec;
    }

    public String name() {
        return spec.name();
    }

    @Override
    public String toString() {
        return name();
    }
}
