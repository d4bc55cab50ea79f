package dev.fourlink.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A short hash of what goes into a run: settings, and every file that is read while it is {@link #watching}. */
public final class InputFingerprint {
    private static final ScopedValue<InputFingerprint> WATCHING = ScopedValue.newInstance();

    private final MessageDigest hash = sha256();

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    static void noteFile(String text) {
        if (WATCHING.isBound()) {
            WATCHING.get().add(text);
        }
    }

    public InputFingerprint add(String text) {
        return add(text.getBytes(UTF_8));
    }

    public InputFingerprint add(byte[] bytes) {
        hash.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        hash.update(bytes);
        return this;
    }

    public void watching(Runnable reader) {
        ScopedValue.where(WATCHING, this).run(reader);
    }

    /** Ends the hash, and gives this many bytes of it in hexadecimal. */
    public String hex(int bytes) {
        return HexFormat.of().formatHex(hash.digest(), 0, bytes);
    }
}
