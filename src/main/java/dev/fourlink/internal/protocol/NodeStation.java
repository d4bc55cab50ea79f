package dev.fourlink.internal.protocol;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import dev.fourlink.model.Node.Returns;
import dev.fourlink.model.NodeSpec;
import java.util.function.Consumer;

/** The station of any {@link Node}. */
final class NodeStation extends Station {
    private final Node node;
    private final NodeContext context;

    NodeStation(Plan plan, Plan.Vertex vertex, long stepCost, Tally tally, Journal.Page page, Consumer<Event> output) {
        super(plan, vertex, stepCost);
        node = vertex.spec().newNode();
        Consumer<Event> emit = vertex.spec().type() != NodeSpec.Type.SOURCE
                ? output
                : event -> {
                    if (event.job != null) {
                        compute(); // a source has no arrivals, so it computes for each job it makes
                    }
                    output.accept(event);
                };
        context = new NodeContext(plan, vertex, tally, page, emit);
    }

    @Override
    void start() {
        try {
            context.declare(Quantities.nonNegative("lookahead", node.lookahead()), node.servers());
            node.start(context);
            requireSent(0);
            vertex.spec().initialJobs().forEach((jobClass, count) -> {
                for (int i = 0; i < count; i++) {
                    accept(context.newJob(jobClass));
                }
            });
        } catch (RuntimeException e) {
            throw failure(0, e);
        }
    }

    @Override
    public void handle(Event event) {
        requireTimeToPass(event);
        context.advanceTo(event);
        try {
            if (event.job == null) {
                process.account(Activity.WORK, 0);
                node.wake(context);
            } else {
                accept(event.job);
            }
        } catch (RuntimeException e) {
            throw failure(event.time, e);
        }
    }

    @Override
    public Node.Outlook outlook() {
        return node.outlook();
    }

    @Override
    void finish() {
        context.finish();
    }

    private void accept(Job job) {
        compute();
        context.admit(job);
        node.arrive(job, context);
        requireSent(1);
    }

    private void requireSent(int expected) {
        int sent = context.takeSentCount();
        if (sent != expected && vertex.returns() != Returns.ANYTHING) {
            throw new IllegalStateException(
                    "it promises " + vertex.returns() + ", but sent " + sent + " jobs where " + expected + " was due");
        }
    }
}
