package dev.fourlink.csp;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jcsp.lang.CSProcess;

/** The bodies of the processes that are declared from their ends and a function of them. */
final class Bodies {
    private Bodies() {}

    record OfOneEnd<E>(E end, Consumer<? super E> body) implements CSProcess {
        @Override
        public void run() {
            body.accept(end);
        }
    }

    record OfTwoEnds<I, O>(Receiver<I> in, Sender<O> out, BiConsumer<Receiver<I>, Sender<O>> body)
            implements CSProcess {
        @Override
        public void run() {
            body.accept(in, out);
        }
    }
}
