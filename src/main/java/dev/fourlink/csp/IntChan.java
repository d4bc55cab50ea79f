package dev.fourlink.csp;

/**
 * A channel of unboxed ints in a network's description. It carries nothing itself: a process takes an end of it from
 * its {@link Io}.
 */
public final class IntChan {
    final ChannelSpec spec;

    IntChan(ChannelSpec spec) {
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
