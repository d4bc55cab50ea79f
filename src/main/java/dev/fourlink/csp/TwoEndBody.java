package dev.fourlink.csp;

/**
 * What a process does with its input and its output. Whatever it throws fails the run, but for a
 * {@link ChannelClosedException}.
 *
 * @param <I> what it reads
 * @param <O> what it writes
 */
@FunctionalInterface
public interface TwoEndBody<I, O> {
    void run(Receiver<I> in, Sender<O> out) throws Exception;
}
