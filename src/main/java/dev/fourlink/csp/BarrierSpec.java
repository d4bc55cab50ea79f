package dev.fourlink.csp;

/** A barrier in a network's description. A process enrols on it through its {@link Io}. */
public final class BarrierSpec {
    final Description description;
    private final String name;

    BarrierSpec(Description description, String name) {
        this.description = description;
        this.name = name;
    }

    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
