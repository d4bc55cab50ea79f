package dev.fourlink.internal.codec;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an {@link Encoder} wrote. It allocates only for what it has read, never for a length that the bytes merely
 * claim.
 */
final class Decoder {
    private static final List<TypeTag> TAGS = List.of(TypeTag.values());

    private final ValueCodec values;
    private final ByteBuffer in;
    private final List<Class<?>> named = new ArrayList<>();
    private int depth;

    Decoder(ValueCodec values, byte[] bytes) {
        this.values = values;
        in = ByteBuffer.wrap(bytes);
    }

    @Nullable
    Object whole() {
        if (in.remaining() > values.mostBytes()) {
            throw new MalformedException("the value is over the size limit");
        }
        Object value = read();
        if (in.hasRemaining()) {
            throw new MalformedException("bytes follow the value");
        }
        return value;
    }

    private @Nullable Object read() {
        if (depth++ > ValueCodec.MOST_DEPTH) {
            throw new MalformedException("the value is nested too deeply");
        }
        Object value = switch (TAGS.get(in.get())) {
            case NULL -> null;
            case FALSE -> false;
            case TRUE -> true;
            case BYTE -> in.get();
            case SHORT -> in.getShort();
            case CHAR -> in.getChar();
            case INT -> in.getInt();
            case LONG -> in.getLong();
            case FLOAT -> in.getFloat();
            case DOUBLE -> in.getDouble();
            case NARROW_TEXT -> new String(bytes(1), StandardCharsets.ISO_8859_1);
            case WIDE_TEXT ->
                ByteBuffer.wrap(bytes(Character.BYTES)).asCharBuffer().toString();
            case BYTES -> bytes(1);
            case ARRAY -> array(type(Class::isArray).componentType());
            case LIST -> list();
            case SET -> new LinkedHashSet<>(list());
            case MAP -> map();
            case OPTIONAL -> Optional.ofNullable(read());
            case ENUM -> constant(type(Class::isEnum));
            case RECORD -> RecordShape.of(type(RecordShape::fits)).make(this::read);
            case SUBSTITUTE -> values.substitutes().get(in.getShort()).unpack().apply(Objects.requireNonNull(read()));
        };
        depth--;
        return value;
    }

    private int length(int bytesEach) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining() / bytesEach) {
            throw new MalformedException("a length of " + length + " runs past the end");
        }
        return length;
    }

    private byte[] bytes(int bytesEach) {
        var bytes = new byte[bytesEach * length(bytesEach)];
        in.get(bytes);
        return bytes;
    }

    private List<@Nullable Object> list() {
        var items = new ArrayList<@Nullable Object>();
        for (int left = length(1); left > 0; left--) {
            items.add(read());
        }
        return items;
    }

    private Map<@Nullable Object, @Nullable Object> map() {
        var entries = new LinkedHashMap<@Nullable Object, @Nullable Object>();
        for (int left = length(2); left > 0; left--) {
            entries.put(read(), read());
        }
        return entries;
    }

    private Object array(Class<?> component) {
        if (component == int.class) {
            return IntStream.range(0, length(Integer.BYTES))
                    .map(_ -> in.getInt())
                    .toArray();
        }
        if (component == long.class) {
            return IntStream.range(0, length(Long.BYTES))
                    .mapToLong(_ -> in.getLong())
                    .toArray();
        }
        if (component == double.class) {
            return IntStream.range(0, length(Double.BYTES))
                    .mapToDouble(_ -> in.getDouble())
                    .toArray();
        }
        List<@Nullable Object> items = list();
        Object array = Array.newInstance(component, items.size());
        for (int at = 0; at < items.size(); at++) {
            Array.set(array, at, items.get(at));
        }
        return array;
    }

    private Object constant(Class<?> type) {
        Object name = read();
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equals(name))
                .findFirst()
                .orElseThrow(() -> new MalformedException(type.getName() + " has no constant " + name));
    }

    /** A class is not initialised until it is known to be of the right kind. */
    private Class<?> type(Predicate<Class<?>> kind) {
        int known = in.getShort();
        if (known < 0) {
            String name = (String) Objects.requireNonNull(read());
            try {
                named.add(Class.forName(name, false, values.loader()));
            } catch (ClassNotFoundException e) {
                throw new MalformedException("class " + name + " is not on the class path here", e);
            }
        }
        Class<?> type = known < 0 ? named.getLast() : named.get(known);
        if (!kind.test(type)) {
            throw new MalformedException(type.getName() + " is not the kind of class that it is sent as");
        }
        return type;
    }
}
