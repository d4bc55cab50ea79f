package dev.fourlink.stage;

import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import java.util.Objects;
import java.util.function.Function;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/**
 * The processes of a farm. To keep order, each job is given the next place in a ring, and its result waits in that
 * place. The dealer notes each job in a buffer as long as the ring, and the collector takes a note for each result that
 * it passes on, so no place is given out twice.
 */
final class FarmStage {
    private FarmStage() {}

    /** A job or its result, with its place in the ring. */
    record Placed<T>(int place, T value) {}

    /** Lets the workers share an input that has one reader. */
    record Dealer<T>(Receiver<T> in, Sender<T> jobs) implements CSProcess {
        @Override
        public void run() {
            while (true) {
                jobs.write(in.read());
            }
        }
    }

    record NumberingDealer<T>(Receiver<T> in, int places, Sender<Boolean> begun, Sender<Placed<T>> jobs)
            implements CSProcess {
        @Override
        public void run() {
            for (int place = 0; ; place = (place + 1) % places) {
                T job = in.read();
                begun.write(true);
                jobs.write(new Placed<>(place, job));
            }
        }
    }

    record Worker<T, R>(Receiver<Placed<T>> jobs, Function<? super T, ? extends R> function, Sender<Placed<R>> results)
            implements CSProcess {
        @Override
        public void run() {
            while (true) {
                Placed<T> job = jobs.read();
                R result = function.apply(job.value);
                if (result == null) {
                    throw new NullPointerException("a farm's function has returned null");
                }
                results.write(new Placed<>(job.place, result));
            }
        }
    }

    record Collector<R>(Receiver<Placed<R>> results, int places, Receiver<Boolean> begun, Sender<R> out)
            implements CSProcess {
        @Override
        @SuppressWarnings("unchecked") // only results are put in the ring
        public void run() {
            @Nullable Object[] ring = new Object[places];
            for (int next = 0; ; next = (next + 1) % places) {
                while (ring[next] == null) {
                    Placed<R> result = results.read();
                    ring[result.place] = result.value;
                }
                R ready = (R) Objects.requireNonNull(ring[next]);
                ring[next] = null;
                out.write(ready);
                begun.read();
            }
        }
    }
}
