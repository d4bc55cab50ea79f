package dev.fourlink.machine;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A process that had not ended when its run was cut short, and what it was waiting for. */
public final class Waiting {
    private static final double NANOS_A_TENTH = 1e8;

    private final UnfinishedProcess process;
    private final boolean placed;
    private final boolean live;

    Waiting(UnfinishedProcess process, boolean placed, boolean live) {
        this.process = process;
        this.placed = placed;
        this.live = live;
    }

    /** Its name. */
    public String process() {
        return process.process();
    }

    /**
     * One of those of {@link DeadlockException.Stuck}; or {@code sleep}, {@code input} for standard input, or
     * {@code run} if it was not waiting in the kernel.
     */
    public String operation() {
        return process.operation();
    }

    /** The channel or barrier that it waited on, or those of its ALT's enabled guards. */
    public List<String> channels() {
        return process.channels();
    }

    /** Where it is placed, if the run had a grid. */
    public OptionalInt processor() {
        return placed ? OptionalInt.of(process.processor()) : OptionalInt.empty();
    }

    /** {@code File.java:line} of the operation. Only the thousand that had waited longest have one. */
    public Optional<String> source() {
        return process.source();
    }

    /**
     * How long it had been in that wait. This is exact in virtual time. A live run samples it, about ten times a
     * second.
     */
    public Duration waited() {
        return Duration.ofNanos(process.waited());
    }

    /** All that, as a sentence for people. */
    @Override
    public String toString() {
        return process.sentence(placed, this::length) + ".";
    }

    private String length(long nanos) {
        if (live) {
            return nanos < NANOS_A_TENTH
                    ? "briefly"
                    : Quantities.plain(Math.rint((double) nanos / NANOS_A_TENTH) / 10) + " s";
        }
        return nanos >= 1e9
                ? Quantities.brief((double) nanos / 1e9) + " s"
                : Quantities.brief((double) nanos / 1e6) + " ms";
    }
}
