package dev.fourlink.simulation;

import dev.fourlink.internal.input.Quantities;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Full queues that block each other for ever. This is a result about the model, and not a deadlock of processes: the
 * run goes on to its end, with the jobs that can still move.
 *
 * @param time when the last of their jobs that could have moved was blocked
 * @param cycle the full nodes or groups. Jobs in each wait for room in the next, and those in the last for the first.
 */
public record BlockingDeadlock(double time, List<String> cycle) {
    /** One sentence, with the cycle and the time. */
    @Override
    public String toString() {
        return "full queues block each other for ever from time " + Quantities.brief(time) + ", in the cycle "
                + Stream.concat(cycle.stream(), cycle.stream().limit(1)).collect(Collectors.joining(" -> "));
    }
}
