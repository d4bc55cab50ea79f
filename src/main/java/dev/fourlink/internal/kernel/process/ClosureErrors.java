package dev.fourlink.internal.kernel.process;

/** Makes the exception that a closed channel throws. Its class is API, and so lies in a package above the kernel. */
public interface ClosureErrors {
    /** If it {@code endsQuietly}, a process that does not catch it simply ends. */
    RuntimeException make(String message, boolean endsQuietly);

    boolean endsQuietly(Throwable thrown);
}
