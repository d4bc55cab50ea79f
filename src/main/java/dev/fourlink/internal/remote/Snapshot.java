package dev.fourlink.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.codec.MalformedException;
import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.engine.event.SavedValues;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * A whole snapshot, as a file holds it: a mark, the format's version, the rest as one value, and a CRC-32C of all that.
 *
 * @param model a hash of the model that it is of
 * @param poll the one that took it
 */
record Snapshot(String model, long poll, List<ByteString> pieces) {
    static final int VERSION = 1;

    private static final byte[] MARK = "fourlink snapshot\n".getBytes(UTF_8);
    private static final int HEAD_BYTES = MARK.length + Integer.BYTES;
    private static final ValueCodec VALUES =
            new ValueCodec(ClassLoader.getPlatformClassLoader(), ValueCodec.MOST_BULK_BYTES, List.of());

    byte[] encode() {
        byte[] body = VALUES.encode(SavedValues.of(
                model, poll, pieces.stream().map(ByteString::array).toList()));
        ByteBuffer out = ByteBuffer.allocate(HEAD_BYTES + body.length + Integer.BYTES)
                .put(MARK)
                .putInt(VERSION)
                .put(body);
        return out.putInt(sum(out.array())).array();
    }

    /**
     * Reads a file's bytes.
     *
     * @throws MalformedException if they are damaged
     * @throws BadInputException if they are sound, but of a later format
     */
    static Snapshot decode(byte[] bytes) {
        int end = bytes.length - Integer.BYTES;
        if (end < HEAD_BYTES
                || !Arrays.equals(bytes, 0, MARK.length, MARK, 0, MARK.length)
                || ByteBuffer.wrap(bytes).getInt(end) != sum(bytes)) {
            throw new MalformedException("its checksum is wrong");
        }
        int version = ByteBuffer.wrap(bytes).getInt(MARK.length);
        if (version != VERSION) {
            throw new BadInputException("it is in format " + version + ", which needs a later Fourlink");
        }
        return MalformedException.guarding(() -> {
            var body = new SavedValues(VALUES.decode(Arrays.copyOfRange(bytes, HEAD_BYTES, end)));
            return new Snapshot(
                    body.next(String.class),
                    body.next(Long.class),
                    body.list(byte[].class).stream().map(ByteString::new).toList());
        });
    }

    /** Of all but the last four bytes. */
    private static int sum(byte[] file) {
        var crc = new CRC32C();
        crc.update(file, 0, file.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
