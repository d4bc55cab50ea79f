package dev.fourlink.internal.wire;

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

/** Writes one value: a {@link Tag} and then its parts, big-endian. A class is named the first time, and numbered after that. */
final class Encoder {
    private static final char LAST_NARROW = 0xff;

    private final Values values;
    private final List<Class<?>> named = new ArrayList<>();
    private ByteBuffer out = ByteBuffer.allocate(256);
    private int depth;

    Encoder(Values values) {
        this.values = values;
    }

    byte[] bytesOf(@Nullable Object value) {
        write(value);
        return Arrays.copyOf(out.array(), out.position());
    }

    private void write(@Nullable Object value) {
        switch (value) {
            case null -> begin(Tag.NULL, 0);
            case Boolean truth -> begin(truth ? Tag.TRUE : Tag.FALSE, 0);
            case Byte number -> begin(Tag.BYTE, Byte.BYTES).put(number);
            case Short number -> begin(Tag.SHORT, Short.BYTES).putShort(number);
            case Character letter -> begin(Tag.CHAR, Character.BYTES).putChar(letter);
            case Integer number -> begin(Tag.INT, Integer.BYTES).putInt(number);
            case Long number -> begin(Tag.LONG, Long.BYTES).putLong(number);
            case Float number -> begin(Tag.FLOAT, Float.BYTES).putFloat(number);
            case Double number -> begin(Tag.DOUBLE, Double.BYTES).putDouble(number);
            case String text -> writeText(text);
            case byte[] bytes ->
                begin(Tag.BYTES, (long) Integer.BYTES + bytes.length)
                        .putInt(bytes.length)
                        .put(bytes);
            default -> {
                if (++depth > Values.MOST_DEPTH) {
                    throw new IllegalArgumentException(
                            "the value contains itself, or is nested more than " + Values.MOST_DEPTH + " deep");
                }
                writeComposite(value);
                depth--;
            }
        }
    }

    private void writeComposite(Object value) {
        List<Values.Substitute<?>> substitutes = values.substitutes();
        for (int at = 0; at < substitutes.size(); at++) {
            if (substitutes.get(at).type().isInstance(value)) {
                begin(Tag.SUBSTITUTE, Short.BYTES).putShort((short) at);
                write(substitutes.get(at).packed(value));
                return;
            }
        }
        switch (value) {
            case Record whole
            when Shape.fits(whole.getClass()) -> {
                writeClass(Tag.RECORD, whole.getClass());
                Shape.of(whole.getClass()).forEachPart(whole, this::write);
            }
            case Enum<?> constant -> {
                writeClass(Tag.ENUM, constant.getDeclaringClass());
                writeText(constant.name());
            }
            case List<?> list -> writeAll(Tag.LIST, list);
            case Set<?> set when !(set instanceof SortedSet<?>) -> writeAll(Tag.SET, set);
            case Map<?, ?> map
            when !(map instanceof SortedMap<?, ?>) -> {
                begin(Tag.MAP, Integer.BYTES).putInt(map.size());
                map.forEach((key, item) -> {
                    write(key);
                    write(item);
                });
            }
            case Optional<?> optional -> {
                begin(Tag.OPTIONAL, 0);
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
        writeClass(Tag.ARRAY, array.getClass());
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

    private void writeAll(Tag tag, Collection<?> items) {
        begin(tag, Integer.BYTES).putInt(items.size());
        items.forEach(this::write);
    }

    private void writeClass(Tag tag, Class<?> type) {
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
            begin(Tag.NARROW_TEXT, (long) Integer.BYTES + text.length())
                    .putInt(text.length())
                    .put(text.getBytes(StandardCharsets.ISO_8859_1));
        } else {
            begin(Tag.WIDE_TEXT, Integer.BYTES + (long) Character.BYTES * text.length())
                    .putInt(text.length());
            text.chars().forEach(letter -> out.putChar((char) letter));
        }
    }

    private ByteBuffer begin(Tag tag, long bytes) {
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
