package dev.fourlink.internal.kernel.process;

import org.jcsp.lang.CSProcess;

/**
 * The body of a proxy for a process on another host. It is never started. Where a process would be resumed, it sends an
 * answer.
 *
 * @param process is equal for all the proxies of one process that has made a selection
 */
public record RemoteBody(Object process, Runnable answer) implements CSProcess {
    @Override
    public void run() {
        answer.run();
    }
}
