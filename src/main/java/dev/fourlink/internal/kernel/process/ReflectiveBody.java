package dev.fourlink.internal.kernel.process;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A body that calls one of the user's methods, which it found by reflection. */
public interface ReflectiveBody {
    Method method();

    /** The object that the method is running on, which is in none of its saved frames. */
    @Nullable
    Object instance();
}
