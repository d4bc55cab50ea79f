package dev.fourlink.internal.kernel;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the fields of users' objects. */
public final class Reflection {
    private static final ClassValue<List<Field>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Arrays.stream(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .toList();
        }
    };

    private Reflection() {}

    /** A record's fields, which may not be accessible. */
    public static List<Field> components(Class<?> record) {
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
