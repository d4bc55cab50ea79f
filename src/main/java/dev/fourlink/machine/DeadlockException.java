package dev.fourlink.machine;

import dev.fourlink.internal.kernel.deadlock.DeadlockReport;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A process that is not a daemon can never continue: everyone who could release it is stuck too, or has ended. The
 * message is the whole report.
 */
public final class DeadlockException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * A process that can never continue.
     *
     * @param process its name
     * @param operation {@code read}, {@code write}, {@code alt}, {@code sync}, {@code fall} (into a bucket),
     *     {@code join}, {@code accept} (on a shared call channel), or {@code par} for a parent whose branch is stuck
     * @param channels the channel or barrier that it waits on, or those of its ALT's enabled guards
     * @param processor where it is placed, if the run had a grid
     * @param source {@code File.java:line} of the operation
     */
    public record Stuck(
            String process, String operation, List<String> channels, OptionalInt processor, Optional<String> source) {}

    private final transient List<Stuck> stuck;
    private final transient Outcome outcome;

    DeadlockException(DeadlockReport report, Outcome outcome) {
        super(report.text() + outcome.abandonedNote());
        this.outcome = outcome;
        stuck = report.inOrder().stream()
                .map(process -> new Stuck(
                        process.process(),
                        process.operation(),
                        process.waitsOn(),
                        report.isPlaced() ? OptionalInt.of(process.processor()) : OptionalInt.empty(),
                        process.source()))
                .toList();
    }

    /** The stuck processes that are not daemons, and the daemons that they wait on. Those on the cycle come first. */
    public List<Stuck> stuck() {
        return stuck;
    }

    /** The run as far as it went. */
    public Outcome outcome() {
        return outcome;
    }
}
