package dev.fourlink.csp;

import org.jcsp.lang.CSProcess;

/** The processes that are declared from their ends and a body. */
final class Bodies {
    private Bodies() {}

    record OfOneEnd<E>(E end, OneEndBody<E> body) implements CSProcess {
        @Override
        public void run() {
            try {
                body.run(end);
            } catch (Exception e) {
                Bodies.<RuntimeException>rethrow(e);
            }
        }
    }

    record OfTwoEnds<I, O>(Receiver<I> in, Sender<O> out, TwoEndBody<I, O> body) implements CSProcess {
        @Override
        public void run() {
            try {
                body.run(in, out);
            } catch (Exception e) {
                Bodies.<RuntimeException>rethrow(e);
            }
        }
    }

    /** The kernel takes anything from a process, so a checked exception needs no wrapper. */
    @SuppressWarnings("unchecked")
    private static <T extends Exception> void rethrow(Exception thrown) throws T {
        throw (T) thrown;
    }
}
