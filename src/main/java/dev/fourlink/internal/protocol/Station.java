package dev.fourlink.internal.protocol;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.model.Node;
import java.util.Arrays;
import java.util.Objects;

/**
 * A node at work in one run. A protocol hands it events in order, and it emits the departures and wakings that they cause, even those after the end of the
 * run. One process owns it.
 */
public abstract sealed class Station permits NodeStation, ServerStation {
    /** A user's nodes can form a cycle in which no time passes, which shows only as it runs. */
    private static final int MOST_EXTRA_STEPS_AT_AN_INSTANT = 1_000_000;

    final Plan.Vertex vertex;
    final Proc process = Proc.current("a station");
    private final long stepCost;
    private final long work;
    private final int mostSteps;

    Station(Plan plan, Plan.Vertex vertex, long stepCost) {
        this.vertex = vertex;
        this.stepCost = stepCost;
        work = vertex.spec().workPerJob().toNanos();
        mostSteps = plan.size() + MOST_EXTRA_STEPS_AT_AN_INSTANT;
    }

    /** Starts the node, and gives it the jobs that it has at time 0. */
    abstract void start();

    /** Hands over the next event: an arrival, or a waking that this station asked for. */
    public abstract void handle(Event event);

    public abstract Node.Outlook outlook();

    /** Counts the jobs that the node still holds. */
    abstract void finish();

    final void requireTimeToPass(Event event) {
        if (event.steps > mostSteps) {
            throw failure(
                    event.time, new IllegalStateException("jobs keep coming round a cycle in which no time passes"));
        }
    }

    /** What one job costs. */
    final void compute() {
        process.account(Activity.WORK, stepCost);
        if (work > 0) {
            process.work(work);
        }
    }

    final RuntimeException failure(double time, RuntimeException cause) {
        var failure =
                new NodeFailure("node '" + vertex.name() + "' at time " + Quantities.plain(time) + ": " + cause, cause);
        failure.setStackTrace(Arrays.stream(cause.getStackTrace())
                .filter(frame -> !frame.getClassName().startsWith(Station.class.getPackageName()))
                .toArray(StackTraceElement[]::new));
        return failure;
    }

    /** What a node threw, with its name and the time. */
    @SuppressWarnings("OverrideThrowableToString") // users should not see this class's name
    private static final class NodeFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NodeFailure(String message, Throwable cause) {
            super(message, cause);
        }

        @Override
        public String toString() {
            return Objects.requireNonNull(getMessage());
        }
    }
}
