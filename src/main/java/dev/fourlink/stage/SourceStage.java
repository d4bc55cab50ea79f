package dev.fourlink.stage;

import dev.fourlink.csp.Sender;
import org.jcsp.lang.CSProcess;

/** The process of {@link Stages#source}. */
record SourceStage<T>(Iterable<? extends T> values, Sender<T> out) implements CSProcess {
    @Override
    public void run() {
        for (T value : values) {
            out.write(value);
        }
    }
}
