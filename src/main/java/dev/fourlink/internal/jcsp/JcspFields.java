package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.reflect.RecordFields;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The private fields of JCSP's objects. */
final class JcspFields {
    private static final ClassValue<Map<String, Field>> OF_CLASS = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            var fields = new HashMap<String, Field>();
            for (Class<?> declaring = type; declaring != null; declaring = declaring.getSuperclass()) {
                if (declaring.getPackageName().equals("org.jcsp.lang")) {
                    for (Field field : declaring.getDeclaredFields()) {
                        field.setAccessible(true);
                        fields.put(field.getName(), field);
                    }
                }
            }
            return fields;
        }
    };

    private JcspFields() {}

    /** Null if there is no such field, too. */
    static @Nullable Object find(Object owner, String name) {
        Field field = OF_CLASS.get(owner.getClass()).get(name);
        return field == null ? null : RecordFields.read(field, owner);
    }

    static Object get(Object owner, String name) {
        return Objects.requireNonNull(find(owner, name), name);
    }

    static void set(Object owner, String name, Object value) {
        try {
            Objects.requireNonNull(OF_CLASS.get(owner.getClass()).get(name), name)
                    .set(owner, value);
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot set JCSP's field " + name, e);
        }
    }
}
