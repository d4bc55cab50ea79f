package dev.fourlink.internal.kernel.process;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jcsp.lang.CSProcess;

/**
 * Calls a process's body in a way that the JIT cannot see through. A body is compiled before its later parts have run,
 * and is thrown back to the interpreter when they do. Anything that it had been inlined into would go with it, and stay
 * on every waiting process's stack at three times the size.
 */
final class BodyInvoker {
    @SuppressWarnings("FieldCanBeFinal") // a constant handle would be inlined
    private static MethodHandle run = find();

    private BodyInvoker() {}

    static void run(CSProcess body) throws Throwable {
        run.invokeExact(body);
    }

    private static MethodHandle find() {
        try {
            return MethodHandles.publicLookup().findVirtual(CSProcess.class, "run", MethodType.methodType(void.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("CSProcess.run", e);
        }
    }
}
