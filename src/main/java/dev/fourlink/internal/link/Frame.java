package dev.fourlink.internal.link;

import dev.fourlink.internal.codec.ByteString;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;

/**
 * What one datagram carries: two tickets and a count in the clear, and then sealed bytes.
 *
 * @param way whose frame it is
 * @param count how many came before it on that way
 */
record Frame(Way way, long count, ByteString sealed) {
    static final int HEAD_BYTES = Way.BYTES + Long.BYTES;

    /**
     * One direction of a link. Each end draws a new random ticket for each run, so no two runs have a way in common.
     */
    record Way(UUID from, UUID to) {
        static final int BYTES = 4 * Long.BYTES;

        byte[] bytes() {
            return ByteBuffer.allocate(BYTES)
                    .putLong(from.getMostSignificantBits())
                    .putLong(from.getLeastSignificantBits())
                    .putLong(to.getMostSignificantBits())
                    .putLong(to.getLeastSignificantBits())
                    .array();
        }
    }

    /** Empty if the bytes are too few. */
    static Optional<Frame> decode(byte[] bytes) {
        if (bytes.length < HEAD_BYTES + FrameCipher.TAG_BYTES) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        var way = new Way(new UUID(in.getLong(), in.getLong()), new UUID(in.getLong(), in.getLong()));
        return Optional.of(
                new Frame(way, in.getLong(), new ByteString(Arrays.copyOfRange(bytes, HEAD_BYTES, bytes.length))));
    }

    byte[] encode() {
        return ByteBuffer.allocate(HEAD_BYTES + sealed.array().length)
                .put(way.bytes())
                .putLong(count)
                .put(sealed.array())
                .array();
    }
}
