package dev.fourlink.internal.stock;

import dev.fourlink.internal.kernel.Cargo;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelDataRejectedException;

/** JCSP programs end a process by poisoning it, often with no handler, so that ends only the process and not the run. */
record EndsOnPoison(CSProcess process) implements CSProcess, Cargo.Wrapper {
    @Override
    public void run() {
        try {
            process.run();
        } catch (ChannelDataRejectedException poison) {
            // This is how it was meant to end.
        }
    }

    @Override
    public Object wrapped() {
        return process;
    }
}
