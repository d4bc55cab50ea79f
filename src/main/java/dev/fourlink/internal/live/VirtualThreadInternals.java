package dev.fourlink.internal.live;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * All our access to the private parts of {@code java.lang}: building virtual threads on our own executor, and asking
 * which thread carries the caller. It needs that package opened, as the agent does, and a JDK that still has both.
 */
final class VirtualThreadInternals {
    private record Handles(MethodHandle newBuilder, MethodHandle currentCarrier) {}

    private static final @Nullable Handles HANDLES = find();

    private VirtualThreadInternals() {}

    static boolean available() {
        return HANDLES != null;
    }

    static ThreadFactory virtualThreadsOn(Executor executor) {
        try {
            var builder =
                    (Thread.Builder) Objects.requireNonNull(HANDLES).newBuilder.invoke(executor);
            return builder.inheritInheritableThreadLocals(false).factory();
        } catch (Throwable e) {
            throw new LinkageError("cannot build virtual threads on our own run queues", e);
        }
    }

    static Thread current() {
        try {
            return (Thread) Objects.requireNonNull(HANDLES).currentCarrier.invokeExact();
        } catch (Throwable e) {
            throw new LinkageError("cannot find the carrier thread", e);
        }
    }

    private static @Nullable Handles find() {
        try {
            MethodHandles.Lookup lang = MethodHandles.privateLookupIn(Thread.class, MethodHandles.lookup());
            return new Handles(
                    lang.findConstructor(
                            Class.forName("java.lang.ThreadBuilders$VirtualThreadBuilder"),
                            MethodType.methodType(void.class, Executor.class)),
                    lang.findStatic(Thread.class, "currentCarrierThread", MethodType.methodType(Thread.class)));
        } catch (ReflectiveOperationException e) {
            return null; // the default scheduler will do
        }
    }
}
