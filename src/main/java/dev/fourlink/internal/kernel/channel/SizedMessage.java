package dev.fourlink.internal.kernel.channel;

/** A message that knows how many bytes it takes on a wire. */
public interface SizedMessage {
    long bytes();
}
