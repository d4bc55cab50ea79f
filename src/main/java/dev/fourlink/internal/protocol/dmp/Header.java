package dev.fourlink.internal.protocol.dmp;

import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.codec.MalformedException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/**
 * A message as it travels between hosts: the 52 bytes of table 1, big-endian, and then its data. The sequence number is
 * always zero, as the link keeps order.
 *
 * @param flags {@link #ACK}, {@link #FIN} and {@link #DEST}
 */
record Header(
        int flags,
        int type,
        int acknowledged,
        int window,
        int source,
        int initiator,
        int computation,
        double minimum,
        double time,
        int destination,
        ByteString data) {
    static final int BYTES = 52;

    // Bits 5 to 7, counting from the highest as TCP does. Bit 4 is SYNC, which the link's own greeting replaces.
    static final int ACK = 4;
    static final int FIN = 2;
    static final int DEST = 1;

    private static final int SUM_BYTES = 6;

    byte[] encode() {
        byte[] bytes = ByteBuffer.allocate(BYTES + data.array().length)
                .position(SUM_BYTES)
                .put((byte) flags)
                .put((byte) type)
                .putInt(0)
                .putInt(acknowledged)
                .putInt(window)
                .putInt(source)
                .putInt(initiator)
                .putInt(computation)
                .putDouble(minimum)
                .putDouble(time)
                .putInt(destination)
                .put(data.array())
                .array();
        System.arraycopy(sum(bytes), 0, bytes, 0, SUM_BYTES);
        return bytes;
    }

    /** Throws {@link MalformedException} unless the bytes are a header whose sum is right. */
    static Header decode(byte[] bytes) {
        if (bytes.length < BYTES || !Arrays.equals(sum(bytes), Arrays.copyOf(bytes, SUM_BYTES))) {
            throw new MalformedException("a DMP message is cut short, or its sum is wrong");
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).position(SUM_BYTES);
        int flags = in.get();
        int type = Byte.toUnsignedInt(in.get());
        in.position(in.position() + Integer.BYTES);
        return new Header(
                flags,
                type,
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getDouble(),
                in.getDouble(),
                in.getInt(),
                new ByteString(Arrays.copyOfRange(bytes, BYTES, bytes.length)));
    }

    /** The last six bytes of the MD5 of all that follows them. It has no key, as the link is sealed. */
    private static byte[] sum(byte[] message) {
        try {
            MessageDigest md5 = MessageDigest.getInstance("MD5");
            md5.update(message, SUM_BYTES, message.length - SUM_BYTES);
            byte[] digest = md5.digest();
            return Arrays.copyOfRange(digest, digest.length - SUM_BYTES, digest.length);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has MD5", e);
        }
    }
}
