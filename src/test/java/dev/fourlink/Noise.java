package dev.fourlink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.internal.codec.MalformedException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Arbitrary bytes for a decoder, and a check of how much memory it takes over them. */
public final class Noise {
    /** For class loading and an exception's stack trace. */
    private static final long ALLOWANCE = 1 << 20;

    private static final long FOR_EACH_BYTE = 256;

    private Noise() {}

    /** Random bytes; or sound ones cut short, or with a few changed, often to those of a huge length. */
    public static Arbitrary<byte[]> around(Arbitrary<byte[]> sound) {
        return Arbitraries.oneOf(
                Arbitraries.bytes().array(byte[].class).ofMaxSize(300),
                Combinators.combine(sound, Arbitraries.longs())
                        .as((bytes, seed) -> Arrays.copyOf(bytes, new Random(seed).nextInt(bytes.length))),
                Combinators.combine(sound, Arbitraries.longs()).as(Noise::changed));
    }

    /**
     * What the decoder gives, or empty if it rejects the bytes. Any other exception fails the test, as does memory out
     * of proportion to their length.
     */
    public static <T> Optional<T> decoded(byte[] bytes, Function<byte[], T> decoder) {
        attempt(bytes, decoder); // loads its classes
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        Optional<T> result = attempt(bytes, decoder);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes allocated")
                .isLessThan(ALLOWANCE + FOR_EACH_BYTE * bytes.length);
        return result;
    }

    private static <T> Optional<T> attempt(byte[] bytes, Function<byte[], T> decoder) {
        try {
            return Optional.ofNullable(decoder.apply(bytes));
        } catch (MalformedException e) {
            return Optional.empty();
        }
    }

    private static byte[] changed(byte[] sound, long seed) {
        var random = new Random(seed);
        byte[] bytes = sound.clone();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? 0x0f : random.nextInt());
        }
        return bytes;
    }
}
