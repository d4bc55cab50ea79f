package dev.fourlink.internal.kernel.process;

import org.jcsp.lang.CSProcess;

/**
 * A body that only runs another, and takes some of what that throws as its normal end. The kernel does both without its
 * frame.
 */
public interface TolerantBody extends CSProcess {
    CSProcess process();

    boolean tolerates(Throwable thrown);
}
