package dev.fourlink.internal.kernel;

/** A message that knows how many bytes it takes on a wire. */
public interface Sized {
    long bytes();
}
