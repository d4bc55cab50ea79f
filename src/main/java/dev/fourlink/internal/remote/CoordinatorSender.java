package dev.fourlink.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.link.Link;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.concurrent.Semaphore;

/**
 * A host's link to its coordinator, for messages that could come faster than they are dealt with. Their sender waits
 * while too many are on their way.
 */
final class CoordinatorSender {
    private static final int MOST_ON_THEIR_WAY = 64;
    private static final int MOST_PRINTED_AT_ONCE = 1 << 16;

    private final Link link;
    private final Semaphore room = new Semaphore(MOST_ON_THEIR_WAY);
    private volatile boolean gone;

    CoordinatorSender(Link link) {
        this.link = link;
    }

    void send(HostMessage message) {
        room.acquireUninterruptibly();
        if (gone) {
            room.release();
        } else {
            message.sendOn(link);
        }
    }

    void taken() {
        room.release();
    }

    /** From now on nobody waits, and messages are dropped. */
    void abandon() {
        gone = true;
        room.release();
    }

    /** A stream that the coordinator prints. */
    PrintStream stream(boolean error) {
        var notes = new OutputStream() {
            @Override
            public void write(int octet) {
                write(new byte[] {(byte) octet}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                for (int from = offset; from < offset + length; from += MOST_PRINTED_AT_ONCE) {
                    send(new HostMessage.Printed(
                            error,
                            new ByteString(Arrays.copyOfRange(
                                    bytes, from, Math.min(from + MOST_PRINTED_AT_ONCE, offset + length)))));
                }
            }
        };
        return new PrintStream(notes, true, UTF_8);
    }
}
