package dev.fourlink.internal.codec;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes one value: a {@link TypeTag} and then its parts, big-endian. A class is named the first time, and numbered
 * after that.
 */
final class Encoder {
    private static final char LAST_NARROW = 0xff;

    private final ValueCodec values;
    private final List<Class<?>> named = new ArrayList<>();
    private ByteBuffer out = ByteBuffer.allocate(256);
    private int depth;

    Encoder(ValueCodec values) {
        this.values = values;
    }

    byte[] bytesOf(@Nullable Object value) {
        write(value);
        return Arrays.copyOf(out.array(), out.position());
    }

    private void write(@Nullable Object value) {
        switch (value) {
            case null -> begin(TypeTag.NULL, 0);
            case Boolean truth -> begin(truth ? TypeTag.TRUE : TypeTag.FALSE, 0);
            case Byte number -> begin(TypeTag.BYTE, Byte.BYTES).put(number);
            case Short number -> begin(TypeTag.SHORT, Short.BYTES).putShort(number);
            case Character letter -> begin(TypeTag.CHAR, Character.BYTES).putChar(letter);
            case Integer number -> begin(TypeTag.INT, Integer.BYTES).putInt(number);
            case Long number -> begin(TypeTag.LONG, Long.BYTES).putLong(number);
            case Float number -> begin(TypeTag.FLOAT, Float.BYTES).putFloat(number);
            case Double number -> begin(TypeTag.DOUBLE, Double.BYTES).putDouble(number);
            case String text -> writeText(text);
            case byte[] bytes ->
                begin(TypeTag.BYTES, (long) Integer.BYTES + bytes.length)
                        .putInt(bytes.length)
                        .put(bytes);
            default -> {
                if (++depth > ValueCodec.MOST_DEPTH) {
                    throw new IllegalArgumentException(
                            "the value contains itself, or is nested more than " + ValueCodec.MOST_DEPTH + " deep");
                }
                writeComposite(value);
                depth--;
            }
        }
    }

    private void writeComposite(Object value) {
        List<ValueCodec.Substitute<?>> substitutes = values.substitutes();
        for (int at = 0; at < substitutes.size(); at++) {
            if (substitutes.get(at).type().isInstance(value)) {
                begin(TypeTag.SUBSTITUTE, Short.BYTES).putShort((short) at);
                write(substitutes.get(at).packed(value));
                return;
            }
        }
        switch (value) {
            case Record whole
            when RecordShape.fits(whole.getClass()) -> {
                writeClass(TypeTag.RECORD, whole.getClass());
                RecordShape.of(whole.getClass()).forEachPart(whole, this::write);
            }
            case Enum<?> constant -> {
                writeClass(TypeTag.ENUM, constant.getDeclaringClass());
                writeText(constant.name());
            }
            case List<?> list -> writeAll(TypeTag.LIST, list);
            case Set<?> set when !(set instanceof SortedSet<?>) -> writeAll(TypeTag.SET, set);
            case Map<?, ?> map
            when !(map instanceof SortedMap<?, ?>) -> {
                begin(TypeTag.MAP, Integer.BYTES).putInt(map.size());
                map.forEach((key, item) -> {
                    write(key);
                    write(item);
                });
            }
            case Optional<?> optional -> {
                begin(TypeTag.OPTIONAL, 0);
                write(optional.orElse(null));
            }
            default -> writeArray(value);
        }
    }

    private void writeArray(Object array) {
        if (!array.getClass().isArray()) {
            throw new IllegalArgumentException("there is no codec for "
                    + array.getClass().getName() + "; make it a record, or give the network a Codec for it");
        }
        writeClass(TypeTag.ARRAY, array.getClass());
        int length = Array.getLength(array);
        room(Integer.BYTES).putInt(length);
        for (int at = 0; at < length; at++) {
            switch (array) {
                case int[] numbers -> room(Integer.BYTES).putInt(numbers[at]);
                case long[] numbers -> room(Long.BYTES).putLong(numbers[at]);
                case double[] numbers -> room(Double.BYTES).putDouble(numbers[at]);
                default -> write(Array.get(array, at));
            }
        }
    }

    private void writeAll(TypeTag tag, Collection<?> items) {
        begin(tag, Integer.BYTES).putInt(items.size());
        items.forEach(this::write);
    }

    private void writeClass(TypeTag tag, Class<?> type) {
        int known = named.indexOf(type);
        begin(tag, Short.BYTES).putShort((short) known);
        if (known < 0) {
            named.add(type);
            writeText(type.getName());
        }
    }

    /** Not as UTF-8, which cannot hold half a surrogate pair. */
    private void writeText(String text) {
        if (text.chars().allMatch(letter -> letter <= LAST_NARROW)) {
            begin(TypeTag.NARROW_TEXT, (long) Integer.BYTES + text.length())
                    .putInt(text.length())
                    .put(text.getBytes(StandardCharsets.ISO_8859_1));
        } else {
            begin(TypeTag.WIDE_TEXT, Integer.BYTES + (long) Character.BYTES * text.length())
                    .putInt(text.length());
            text.chars().forEach(letter -> out.putChar((char) letter));
        }
    }

    private ByteBuffer begin(TypeTag tag, long bytes) {
        return room(1 + bytes).put(tag.code());
    }

    private ByteBuffer room(long bytes) {
        long needed = out.position() + bytes;
        if (needed > values.mostBytes()) {
            throw new IllegalArgumentException("the value is over the limit of " + (values.mostBytes() >> 20) + " MiB");
        }
        if (needed > out.capacity()) {
            out = ByteBuffer.allocate((int) Math.min(values.mostBytes(), Math.max(needed, 2L * out.capacity())))
                    .put(out.flip());
        }
        return out;
    }
}
