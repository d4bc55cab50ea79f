package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.resume.Workspace;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** Calls the twin that is its class data. {@link BodyEntry} defines a hidden copy of this class for each twin. */
final class TwinEntry extends BodyEntry {
    private static final MethodHandle TWIN = twin();

    @Override
    void run(Object body, Workspace self) throws Throwable {
        TWIN.invokeExact(body, self);
    }

    private static MethodHandle twin() {
        try {
            return MethodHandles.classData(MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, MethodHandle.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a body's twin", e);
        }
    }
}
