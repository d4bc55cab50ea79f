package dev.fourlink.csp;

/**
 * Lets values of a class cross between hosts; see {@link Network#codec}. Several threads call it at once, and it must
 * not block.
 *
 * @param <T> the class
 */
public interface Codec<T> {
    /** The value's bytes. What it throws fails the run. */
    byte[] encode(T value);

    /** The value of bytes that {@link #encode} gave on another host. What it throws fails the run. */
    T decode(byte[] bytes);
}
