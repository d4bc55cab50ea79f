package dev.fourlink.stage;

import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import java.util.function.Function;
import org.jcsp.lang.CSProcess;

/**
 * The process of {@link Stages#map}, and a worker of an unordered farm. Like every stage, it ends as a channel closes.
 */
record MapStage<T, R>(Receiver<T> in, Function<? super T, ? extends R> function, Sender<R> out) implements CSProcess {
    @Override
    public void run() {
        while (true) {
            out.write(function.apply(in.read()));
        }
    }
}
