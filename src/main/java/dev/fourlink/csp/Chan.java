package dev.fourlink.csp;

/**
 * A channel in a network's description. It carries nothing itself: a process takes an end of it from its {@link Io}.
 *
 * @param <T> what is sent on it
 */
@SuppressWarnings("UnusedTypeParameter") // it types the ends that Io gives out
public final class Chan<T> {
    final Network network;
    final int index;
    final ChanOptions options;
    private final String name;

    Chan(Network network, int index, String name, ChanOptions options) {
        this.network = network;
        this.index = index;
        this.name = name;
        this.options = options;
    }

    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
