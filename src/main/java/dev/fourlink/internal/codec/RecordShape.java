package dev.fourlink.internal.codec;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How to take a record apart and make it again. It is made only through its canonical constructor, so its own checks
 * run.
 */
record RecordShape(List<Method> accessors, Constructor<?> constructor) {
    private static final ClassValue<RecordShape> KNOWN = new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            List<Method> accessors =
                    Arrays.stream(components).map(RecordComponent::getAccessor).toList();
            accessors.forEach(accessor -> accessor.setAccessible(true));
            try {
                Constructor<?> canonical = type.getDeclaredConstructor(
                        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
                canonical.setAccessible(true);
                return new RecordShape(accessors, canonical);
            } catch (NoSuchMethodException e) {
                throw new LinkageError("every record has a canonical constructor", e);
            }
        }
    };

    /** The JDK's own records are left out: nothing from the wire should make one. */
    static boolean fits(Class<?> type) {
        return type.isRecord()
                && type.getClassLoader() != null
                && type.getClassLoader() != ClassLoader.getPlatformClassLoader();
    }

    static RecordShape of(Class<?> type) {
        return KNOWN.get(type);
    }

    void forEachPart(Object whole, Consumer<@Nullable Object> action) {
        try {
            for (Method accessor : accessors) {
                action.accept(accessor.invoke(whole));
            }
        } catch (IllegalAccessException | InvocationTargetException e) {
            throw new IllegalArgumentException(
                    "a " + whole.getClass().getName() + " cannot be read: " + e.getCause(), e);
        }
    }

    Object make(Supplier<@Nullable Object> parts) {
        var arguments = new Object[accessors.size()];
        Arrays.setAll(arguments, _ -> parts.get());
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new MalformedException(
                    "a " + constructor.getName() + " cannot be made: " + Objects.requireNonNullElse(e.getCause(), e),
                    e);
        }
    }
}
