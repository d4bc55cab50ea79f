package dev.fourlink.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.KDF;
import javax.crypto.SecretKey;
import javax.crypto.spec.HKDFParameterSpec;

/**
 * The secret that a run's hosts have in common. It seals nothing itself: each direction of each link has a key derived
 * from it.
 */
public final class SharedKey {
    /** For loopback, where every user of the computer is trusted. */
    public static final SharedKey NONE = new SharedKey(new byte[1]);

    private static final int LEAST_BYTES = 16;
    private static final int MOST_BYTES = 4096;
    private static final int DERIVED_BYTES = 32;

    /** Changes whenever what travels on a link does, so that different versions cannot misread each other. */
    private static final byte[] PURPOSE = "fourlink link 1".getBytes(UTF_8);

    private final byte[] secret;

    private SharedKey(byte[] secret) {
        this.secret = secret;
    }

    /** Any bytes will do. White space at the end is left out, so that a line ending does not matter. */
    public static SharedKey read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            int length = bytes.length;
            while (length > 0 && Character.isWhitespace(bytes[length - 1])) {
                length--;
            }
            if (length < LEAST_BYTES || bytes.length > MOST_BYTES) {
                throw new BadInputException(file + ": a key has from " + LEAST_BYTES + " to " + MOST_BYTES
                        + " bytes; make one with 'openssl rand -hex 32'");
            }
            return new SharedKey(Arrays.copyOf(bytes, length));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + TextFiles.reason(e), e);
        }
    }

    public static SharedKey of(String text) {
        return new SharedKey(text.getBytes(UTF_8));
    }

    /** Random text for {@link #of}. */
    public static String newText() {
        var bytes = new byte[DERIVED_BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    SecretKey derive(byte[] salt) {
        try {
            return KDF.getInstance("HKDF-SHA256")
                    .deriveKey(
                            "AES",
                            HKDFParameterSpec.ofExtract()
                                    .addIKM(secret)
                                    .addSalt(salt)
                                    .thenExpand(PURPOSE, DERIVED_BYTES));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("JDK 25 has HKDF", e);
        }
    }
}
