package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.resume.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jcsp.lang.CSProcess;

/** How a runner calls the bodies of one class. */
abstract class BodyEntry {
    /** For a body that never waits, and so has no twin. */
    static final BodyEntry PLAIN = new BodyEntry() {
        @Override
        void run(Object body, Workspace self) {
            ((CSProcess) body).run();
        }
    };

    /** Each twin gets a class of its own, in which the JIT sees its handle as a constant. */
    static BodyEntry of(MethodHandle twin) {
        try {
            return (BodyEntry) MethodHandles.lookup()
                    .defineHiddenClassWithClassData(Template.CODE, twin, true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a body's entry", e);
        }
    }

    abstract void run(Object body, Workspace self) throws Throwable;

    private static final class Template {
        static final byte[] CODE = read();

        private static byte[] read() {
            try (InputStream in = BodyEntry.class.getResourceAsStream("TwinEntry.class")) {
                return Objects.requireNonNull(in).readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
