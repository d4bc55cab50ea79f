package dev.fourlink.internal.link;

import dev.fourlink.internal.codec.ByteString;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;

/**
 * AES-GCM for one way of one link. The way gives the key and the count gives the nonce, so a frame opens only as what
 * it was sent as. One thread uses it.
 */
final class FrameCipher {
    static final int TAG_BYTES = 16;

    private static final int NONCE_BYTES = 12;

    private final Frame.Way way;
    private final SecretKey key;
    private final Cipher cipher;
    private long sealed;

    FrameCipher(SharedKey shared, Frame.Way way) {
        this.way = way;
        key = shared.derive(way.bytes());
        try {
            cipher = Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has AES-GCM", e);
        }
    }

    Frame.Way way() {
        return way;
    }

    /** The next frame on this way. */
    Frame seal(byte[] plain) {
        return new Frame(
                way,
                sealed,
                new ByteString(apply(Cipher.ENCRYPT_MODE, sealed++, plain).orElseThrow()));
    }

    /** Empty if the frame was damaged, or sealed with another key. */
    Optional<byte[]> open(Frame frame) {
        return apply(Cipher.DECRYPT_MODE, frame.count(), frame.sealed().array());
    }

    private Optional<byte[]> apply(int mode, long count, byte[] input) {
        try {
            cipher.init(
                    mode,
                    key,
                    new GCMParameterSpec(
                            Byte.SIZE * TAG_BYTES,
                            ByteBuffer.allocate(NONCE_BYTES).putLong(count).array()));
            return Optional.of(cipher.doFinal(input));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM refused its own key", e);
        }
    }
}
