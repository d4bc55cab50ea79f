package dev.fourlink.internal.kernel.process;

import org.jspecify.annotations.Nullable;

/** Makes the exception that a closed channel throws. Its class is API, and so lies in a package above the kernel. */
public interface ClosureErrors {
    /** A process of the run {@code endsQuietlyIn} simply ends if it does not catch it. Any other fails. */
    RuntimeException make(String message, @Nullable Run endsQuietlyIn);

    boolean endsQuietly(Throwable thrown, Run run);
}
