package dev.fourlink.stage;
import org.jcsp.lang.CSProcess;
import dev.fourlink.csp.Sender;

/** The process of {@link Stages#source}. */
record SourceStage<T>(Iterable<? extends T> values, Sender<T> out) implements CSProcess {
    @Override
    public void run() {
        for (T value : values) {
            out.write(value);
        }
    }
}
