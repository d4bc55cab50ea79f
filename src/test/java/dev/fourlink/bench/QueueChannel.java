package dev.fourlink.bench;

import java.util.concurrent.SynchronousQueue;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/** The JDK's rendezvous behind JCSP's interfaces, so that the same processes can use it. */
final class QueueChannel implements ChannelInput<Integer>, ChannelOutput<Integer> {
    private final SynchronousQueue<Integer> queue = new SynchronousQueue<>();

    @Override
    public Integer read() {
        try {
            return queue.take();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void write(Integer value) {
        try {
            queue.put(value);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Integer startRead() {
        throw new UnsupportedOperationException("a SynchronousQueue has no extended read");
    }

    @Override
    public void endRead() {
        startRead();
    }

    @Override
    public void poison(int strength) {
        throw new UnsupportedOperationException("a SynchronousQueue has no poison");
    }
}
