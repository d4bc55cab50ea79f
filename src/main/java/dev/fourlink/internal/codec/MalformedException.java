package dev.fourlink.internal.codec;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Bytes that are not what they should be. It is all that a decoder throws. */
public final class MalformedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public MalformedException(String problem) {
        super(problem);
    }

    public MalformedException(String problem, Throwable cause) {
        super(problem, cause);
    }

    /** Runs a decoder. Whatever it trips over, a short buffer or a wrong type, becomes this exception. */
    public static <T extends @Nullable Object> T guarding(Supplier<T> decoder) {
        try {
            return decoder.get();
        } catch (MalformedException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new MalformedException(e.toString(), e);
        }
    }
}
