package dev.fourlink.internal.codec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes that nobody changes, as a value. */
@SuppressWarnings("ArrayRecordComponent") // it is compared by content
public record ByteString(byte[] array) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteString bytes && Arrays.equals(array, bytes.array);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(array);
    }

    @Override
    public String toString() {
        return array.length + " bytes";
    }
}
