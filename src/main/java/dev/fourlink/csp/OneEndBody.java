package dev.fourlink.csp;

/**
 * What a process does with its one end. Whatever it throws fails the run, but for a {@link ChannelClosedException}.
 *
 * @param <E> a {@link Sender} or a {@link Receiver}
 */
@FunctionalInterface
public interface OneEndBody<E> {
    void run(E end) throws Exception;
}
