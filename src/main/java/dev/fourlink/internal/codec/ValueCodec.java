package dev.fourlink.internal.codec;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns values into bytes and back: null, primitives, strings, enums, and arrays, records, lists, sets, maps and
 * optionals of these. Any other class needs a {@link Substitute}. Immutable.
 *
 * @param loader finds the classes of records, enums and arrays
 * @param mostBytes the size limit of one value
 * @param substitutes are known on the wire by their position, and the first that fits is used
 */
public record ValueCodec(ClassLoader loader, int mostBytes, List<Substitute<?>> substitutes) {
    /** The limit for one message on a channel. */
    public static final int MOST_MESSAGE_BYTES = 16 << 20;

    /** The limit for what the runtime itself sends and stores, such as a model or a snapshot. */
    public static final int MOST_BULK_BYTES = 512 << 20;

    static final int MOST_DEPTH = 200;

    /** Lets a class travel as some other value that can. */
    public record Substitute<T>(Class<T> type, Function<T, Object> pack, Function<Object, T> unpack) {
        Object packed(Object value) {
            return pack.apply(type.cast(value));
        }
    }

    /**
     * The value's bytes.
     *
     * @throws IllegalArgumentException if it has no codec, or is too large or too deep
     */
    public byte[] encode(@Nullable Object value) {
        return new Encoder(this).bytesOf(value);
    }

    /**
     * The value of these bytes, made in memory that is proportional to their length.
     *
     * @throws MalformedException if they are not exactly one value
     */
    public @Nullable Object decode(byte[] bytes) {
        return MalformedException.<@Nullable Object>guarding(() -> new Decoder(this, bytes).whole());
    }

    /** As {@link #decode(byte[])}, for a value that must be of this type. */
    public <T> T decode(byte[] bytes, Class<T> type) {
        return MalformedException.guarding(() -> type.cast(Objects.requireNonNull(decode(bytes))));
    }
}
