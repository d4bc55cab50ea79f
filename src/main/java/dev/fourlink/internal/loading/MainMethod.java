package dev.fourlink.internal.loading;

import dev.fourlink.internal.kernel.process.ReflectiveBody;
import dev.fourlink.internal.resume.Twins;
import dev.fourlink.internal.resume.Workspace;
import dev.fourlink.internal.rewriting.ProgramLifecycle;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/** A program's {@code main}, as a process. Reflection has no twin, so this class's is written by hand. */
final class MainMethod implements CSProcess, ReflectiveBody {
    private final Method method;
    private final Supplier<@Nullable Object> receiver;
    private final String[] arguments;
    private @Nullable MethodHandle twin;
    private @Nullable Object instance;

    /** The supplier initialises the method's class, and gives null if the method is static. */
    MainMethod(Method method, Supplier<@Nullable Object> receiver, String[] arguments) {
        this.method = method;
        this.receiver = receiver;
        this.arguments = arguments;
    }

    /** Main is a process, so the kernel reports what it throws. Never returns. */
    static RuntimeException rethrow(Throwable thrown) {
        return MainMethod.<RuntimeException>raise(thrown);
    }

    @Override
    public Method method() {
        return method;
    }

    @Override
    public @Nullable Object instance() {
        return instance;
    }

    @Override
    public void run() {
        try {
            method.setAccessible(true);
            method.invoke(receiver.get(), method.getParameterCount() == 0 ? new Object[0] : new Object[] {arguments});
        } catch (ReflectiveOperationException e) {
            throw rethrow(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** The program's {@code main}, followed by the JVM's wait for the program's threads. */
    CSProcess asProgram() {
        CSProcess main = this;
        return () -> {
            main.run();
            ProgramLifecycle.awaitThreads();
        };
    }

    @SuppressWarnings("UnusedMethod") // the linker finds it
    private void run(Workspace workspace) throws Throwable {
        if (!workspace.moving) {
            twin = bind(Twins.target(
                            method.getDeclaringClass(),
                            method.getName(),
                            MethodType.methodType(void.class, method.getParameterTypes())
                                    .toMethodDescriptorString())
                    .prepare());
        }
        if (twin == null) {
            run();
        } else {
            twin.invokeExact(workspace);
        }
    }

    private @Nullable MethodHandle bind(@Nullable MethodHandle unbound) {
        if (unbound == null) {
            return null;
        }
        instance = receiver.get();
        MethodHandle bound = instance == null ? unbound : unbound.bindTo(instance);
        return method.getParameterCount() == 0 ? bound : bound.bindTo(arguments);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T extends Throwable> T raise(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
