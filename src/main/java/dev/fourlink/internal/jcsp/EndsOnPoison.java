package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.channel.ChannelEndScanner;
import dev.fourlink.internal.kernel.process.TolerantBody;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelDataRejectedException;

/**
 * JCSP programs end a process by poisoning it, often with no handler, so that ends only the process and not the run.
 */
record EndsOnPoison(CSProcess process) implements TolerantBody, ChannelEndScanner.Wrapper {
    @Override
    public void run() {
        try {
            process.run();
        } catch (ChannelDataRejectedException poison) {
            // This is how it was meant to end.
        }
    }

    @Override
    public boolean tolerates(Throwable thrown) {
        return thrown instanceof ChannelDataRejectedException;
    }

    @Override
    public Object wrapped() {
        return process;
    }
}
