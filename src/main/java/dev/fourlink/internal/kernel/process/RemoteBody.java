package dev.fourlink.internal.kernel.process;

import org.jcsp.lang.CSProcess;

/**
 * The body of a proxy for a process on another host. It is never started. Where a process would be resumed, it sends an
 * answer.
 */
public record RemoteBody(Runnable answer) implements CSProcess {
    @Override
    public void run() {
        answer.run();
    }
}
