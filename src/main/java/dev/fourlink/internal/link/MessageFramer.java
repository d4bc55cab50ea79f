package dev.fourlink.internal.link;

import dev.fourlink.internal.codec.MalformedException;
import dev.fourlink.internal.codec.ValueCodec;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * Cuts messages into frames' worth of bytes, and joins those up again. Each message follows its length. One thread uses
 * it, but any may {@link #add}.
 */
final class MessageFramer {
    private final Queue<byte[]> outbox = new ConcurrentLinkedQueue<>();
    private ByteBuffer sending = ByteBuffer.allocate(0);

    /** It grows with what has come, never with a length that is only claimed. */
    private ByteArrayOutputStream receiving = new ByteArrayOutputStream();

    private int missing;

    void add(byte[] message) {
        outbox.add(message);
    }

    boolean hasMore() {
        return sending.hasRemaining() || !outbox.isEmpty();
    }

    /** Fills the frame as far as it can. A length is never split. */
    void fill(ByteBuffer frame) {
        while (hasMore() && frame.remaining() > Integer.BYTES) {
            if (!sending.hasRemaining()) {
                sending = ByteBuffer.wrap(outbox.remove());
                frame.putInt(sending.remaining());
            }
            int count = Math.min(frame.remaining(), sending.remaining());
            frame.put(sending.array(), sending.position(), count);
            sending.position(sending.position() + count);
        }
    }

    /** Hands over each message that the frame completes, or throws {@link MalformedException}. */
    void drain(ByteBuffer frame, Consumer<byte[]> receiver) {
        while (frame.hasRemaining()) {
            if (missing == 0) {
                missing = frame.remaining() < Integer.BYTES ? -1 : frame.getInt();
            }
            if (missing <= 0 || missing > ValueCodec.MOST_BULK_BYTES) {
                throw new MalformedException("a message's length is impossible");
            }
            int count = Math.min(missing, frame.remaining());
            receiving.write(frame.array(), frame.arrayOffset() + frame.position(), count);
            frame.position(frame.position() + count);
            missing -= count;
            if (missing == 0) {
                byte[] message = receiving.toByteArray();
                receiving = new ByteArrayOutputStream();
                receiver.accept(message);
            }
        }
    }
}
