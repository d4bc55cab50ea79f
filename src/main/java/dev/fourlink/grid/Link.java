package dev.fourlink.grid;

/**
 * A link between two processors: one wire each way.
 *
 * @param a the lower-numbered processor
 * @param b the higher-numbered processor
 */
public record Link(int a, int b) {
    /** Takes the processors in either order. */
    public Link {
        int low = Math.min(a, b);
        b = Math.max(a, b);
        a = low;
    }
}
