package dev.fourlink.stage;

import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import java.util.function.Predicate;
import org.jcsp.lang.CSProcess;

/** The process of {@link Stages#filter}. */
record FilterStage<T>(Receiver<T> in, Predicate<? super T> test, Sender<T> out) implements CSProcess {
    @Override
    public void run() {
        while (true) {
            T value = in.read();
            if (test.test(value)) {
                out.write(value);
            }
        }
    }
}
