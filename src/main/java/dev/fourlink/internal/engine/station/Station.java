package dev.fourlink.internal.engine.station;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.coupling.CoupledNodes;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.NodeFactory;
import dev.fourlink.internal.engine.queueing.QueueNode;
import dev.fourlink.internal.engine.statistics.NodeCounters;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import dev.fourlink.model.Node.Returns;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A node at work in one run. A protocol hands it events in order, and it emits the departures and wakings that they
 * cause, even those after the end of the run. One process owns it.
 */
public final class Station {

    private final ModelGraph.Vertex vertex;
    private final Proc process = Proc.current("a station");
    private final Node node;
    private final NodeContext context;
    private final long stepCost;
    private final UsefulTime usefulTime;
    private final long work;
    private final int mostSteps;
    private final double until;
    private final NodeCounters counters;
    private @Nullable Gate gate;

    /** All that it has been handed, if that is how it must be saved. */
    private @Nullable List<Event> history;

    /** Whether it is being handed its history, so that its work has been done and its events emitted. */
    private boolean replaying;

    /** A source has no arrivals, so it computes for each job that it has made. */
    private int jobsMade;

    public Station(
            ModelGraph graph,
            ModelGraph.Vertex vertex,
            long stepCost,
            UsefulTime usefulTime,
            NodeCounters counters,
            EventLog.NodeLog log,
            Consumer<Event> output) {
        this.vertex = vertex;
        node = NodeFactory.newNode(vertex.spec(), vertex.isCoupled());
        this.stepCost = stepCost;
        this.usefulTime = usefulTime;
        work = vertex.spec().workPerJob().toNanos();
        mostSteps = graph.mostSteps();
        until = graph.model().until();
        this.counters = counters;
        boolean source = vertex.spec().type() == NodeSpec.Type.SOURCE;
        Consumer<Event> emit = event -> {
            if (source && event.job != null) {
                jobsMade++;
            }
            if (!replaying) {
                output.accept(event);
            }
        };

        context = new NodeContext(graph, vertex, counters, log, emit);
    }

    /** Makes a coupled node one of its set, and lets it route its own jobs. Call before it starts or is restored. */
    public void couple(CoupledNodes set, JobRouter router) {
        gate = new Gate(vertex, set, router, context, node, counters);
        context.sendThrough(gate);
    }

    /** Starts the node, and gives it the jobs that it has at time 0. */
    public void start() {
        try {
            declare();
            node.start(context);
            requireSent(0);
            computeForJobsMade();
            for (Map.Entry<String, Integer> jobs : vertex.spec().initialJobs().entrySet()) {
                for (int i = 0; i < jobs.getValue(); i++) {
                    accept(context.newJob(jobs.getKey()), true);
                }
            }
        } catch (RuntimeException e) {
            throw failure(vertex, context.now(), e);
        }
    }

    /** Prepares to be saved. Call before it starts or is restored. */
    public void remember() {
        Class<?> type = node.getClass();
        boolean stateless = vertex.spec().type() != NodeSpec.Type.CUSTOM
                || (type.isSynthetic() && type.getDeclaredFields().length == 0);
        history = stateless || node instanceof Node.Resumable<?> ? null : new ArrayList<>();
    }

    /** Its state as plain values, which must be copied before it is handed another event. */
    public List<?> save() {
        return history != null
                ? SavedValues.of(history)
                : SavedValues.of(context.save(), node instanceof Node.Resumable<?> resumable ? resumable.save() : null);
    }

    /** In place of {@link #start}. */
    @SuppressWarnings({"unchecked", "NullAway"})
    public // it is given what it saved
    void restore(SavedValues saved) {
        if (history != null) {
            replaying = true;
            start();
            for (Event event : saved.list(Event.class)) {
                handle(event);
            }
            replaying = false;
            return;
        }
        try {
            context.restore(saved.part());
            if (node instanceof Node.Resumable<?> resumable) {
                ((Node.Resumable<Object>) resumable).restore(saved.optional(Object.class), context);
            }
            declare();
        } catch (RuntimeException e) {
            throw failure(vertex, context.now(), e);
        }
    }

    /** Hands over the next event: an arrival, or a waking that this station asked for. */
    public void handle(Event event) {
        requireTimeToPass(event, mostSteps, vertex);
        if (history != null) {
            history.add(event);
        }
        context.advanceTo(event.time, event.steps);
        try {
            if (event.job == null) {
                process.account(Activity.WORK, 0);
                if (gate == null || !gate.wake(event)) {
                    node.wake(context);
                }
                computeForJobsMade();
            } else {
                accept(event.job, false);
            }
            if (gate != null) {
                gate.settle(event);
            }
        } catch (RuntimeException e) {
            throw failure(vertex, context.now(), e);
        }
    }

    public Node.Outlook outlook() {
        return node.outlook();
    }

    /** Counts the jobs that the node still holds. */
    public void finish() {
        if (node instanceof QueueNode server) {
            context.advanceTo(until, Integer.MAX_VALUE);
            server.state().close(context);
        }
        context.finish();
    }

    private void declare() {
        context.declare(
                Quantities.nonNegative("lookahead", node.lookahead()), NodeFactory.servers(vertex.spec(), node));
    }

    private void accept(Job job, boolean initial) {
        compute();
        if (context.admit(job, initial)) {
            node.arrive(job, context);
            requireSent(1);
        }
    }

    private void computeForJobsMade() {
        for (; jobsMade > 0; jobsMade--) {
            compute();
        }
    }

    private void compute() {
        process.account(Activity.WORK, stepCost);
        if (work > 0 && !replaying) {
            process.work(work);
            usefulTime.addWork(work);
        }
    }

    private void requireSent(int expected) {
        int sent = context.takeSentCount();
        if (sent != expected && vertex.returns() != Returns.ANYTHING) {
            throw new IllegalStateException(
                    "it promises " + vertex.returns() + ", but sent " + sent + " jobs where " + expected + " was due");
        }
    }

    public static void requireTimeToPass(Event event, int mostSteps, ModelGraph.Vertex at) {
        if (event.steps > mostSteps) {
            throw failure(
                    at,
                    event.time,
                    new IllegalStateException("jobs keep coming round a cycle in which no time passes"));
        }
    }

    private static NodeFailure failure(ModelGraph.Vertex vertex, double time, RuntimeException cause) {
        var failure =
                new NodeFailure("node '" + vertex.name() + "' at time " + Quantities.plain(time) + ": " + cause, cause);
        failure.setStackTrace(Arrays.stream(cause.getStackTrace())
                .filter(frame -> !UserFrames.isSimulator(frame.getClassName()))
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
