package dev.fourlink.internal.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the fields of users' objects. */
public final class RecordFields {
    /** A record's fields that could be made accessible, and whether that is all of them. */
    public record Components(List<Field> readable, boolean complete) {}

    private static final ClassValue<Components> COMPONENTS = new ClassValue<>() {
        @Override
        protected Components computeValue(Class<?> type) {
            List<Field> all = Arrays.stream(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .toList();
            List<Field> readable = all.stream().filter(Field::trySetAccessible).toList();
            return new Components(readable, readable.size() == all.size());
        }
    };

    private RecordFields() {}

    public static Components components(Class<?> record) {
        return COMPONENTS.get(record);
    }

    /** Reads a field that has been made accessible. */
    public static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a field that was made accessible is not: " + field, e);
        }
    }
}
