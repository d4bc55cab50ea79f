package dev.fourlink.internal.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the JDK does not tell by itself: its objects' fields, whether a class has been initialised, and which method a
 * lambda calls. It needs {@code java.lang} opened, as the launcher and the agent do, and opens other packages to
 * Fourlink as they are needed.
 */
public final class JdkInternals {
    private record Methods(Method open, Object unsafe, Method uninitialised, Method pool) {}

    private static final @Nullable Methods METHODS = find();

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            if (type.getModule().isNamed() && METHODS != null) {
                call(METHODS.open, type.getModule(), type.getPackageName(), JdkInternals.class.getModule());
            }
            return Arrays.stream(type.getDeclaredFields())
                    .filter(Field::trySetAccessible)
                    .sorted(Comparator.comparing(Field::getName))
                    .toList();
        }
    };

    private JdkInternals() {}

    public static boolean areAvailable() {
        return METHODS != null;
    }

    /** The fields that the class itself declares, static or not, ready to read. */
    public static List<Field> fields(Class<?> type) {
        return FIELDS.get(type);
    }

    /** The value of a field that the object's class declares or inherits. */
    public static @Nullable Object named(Object object, String name) {
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : fields(type)) {
                if (field.getName().equals(name)) {
                    return read(field, object);
                }
            }
        }
        throw new IllegalArgumentException(object.getClass() + " has no field " + name);
    }

    /** The object is null for a static field. */
    public static @Nullable Object read(Field field, @Nullable Object object) {
        try {
            return field.get(object);
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot read " + field, e);
        }
    }

    /** Whether its static initialiser has ended. */
    public static boolean isInitialised(Class<?> type) {
        Methods methods = Objects.requireNonNull(METHODS);
        return !(Boolean) call(methods.uninitialised, methods.unsafe, type);
    }

    /** The methods that a class's code names, each as {@code a/B.name(I)V}. */
    public static List<String> methodsCalledBy(Class<?> type) {
        Object pool = call(Objects.requireNonNull(METHODS).pool, type);
        try {
            Method tag = pool.getClass().getMethod("getTagAt", int.class);
            Method member = pool.getClass().getMethod("getMemberRefInfoAt", int.class);
            return IntStream.range(1, (Integer) call(pool.getClass().getMethod("getSize"), pool))
                    .filter(index -> call(tag, pool, index).toString().endsWith("METHODREF"))
                    .mapToObj(index -> (String[]) call(member, pool, index))
                    .map(parts -> parts[0] + "." + parts[1] + parts[2])
                    .toList();
        } catch (NoSuchMethodException e) {
            throw new LinkageError("cannot read a constant pool", e);
        }
    }

    private static Object call(Method method, Object receiver, Object... arguments) {
        try {
            return Objects.requireNonNullElse(method.invoke(receiver, arguments), Void.TYPE);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot call " + method, e);
        }
    }

    private static @Nullable Methods find() {
        try {
            Method open = Module.class.getDeclaredMethod("implAddOpens", String.class, Module.class);
            Method pool = Class.class.getDeclaredMethod("getConstantPool");
            if (!open.trySetAccessible() || !pool.trySetAccessible()) {
                return null;
            }
            for (String name : List.of("jdk.internal.misc", "jdk.internal.reflect")) {
                open.invoke(Object.class.getModule(), name, JdkInternals.class.getModule());
            }
            Class<?> unsafe = Class.forName("jdk.internal.misc.Unsafe");
            return new Methods(
                    open,
                    unsafe.getMethod("getUnsafe").invoke(null),
                    unsafe.getMethod("shouldBeInitialized", Class.class),
                    pool);
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }
}
