package dev.fourlink.internal.kernel.process;
import java.lang.reflect.Method;

/** A body that calls one of the user's methods, which it found by reflection. */
public interface ReflectiveBody {
    Method method();
}
