package dev.fourlink.internal.protocol;

import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;

/**
 * The station of a built-in single server with one route, which is what most large models are made of. It does what a {@link NodeStation} would with that
 * node, bit for bit, but touches far less memory for a job: it draws service times and targets a block at a time. Each has its own stream, and jobs leave
 * in the order that they came, so drawing early changes nothing.
 */
final class ServerStation extends Station {
    private static final int DRAWS_A_BLOCK = 16;

    private final Plan plan;
    private final int number;
    private final Tally tally;
    private final Journal.Page page;
    private final Consumer<Event> output;
    private final DoubleSupplier serviceTimes;
    private final IntSupplier targets;

    /** Pairs of a service time and a target's number, side by side so that they share a cache line. */
    private final double[] block = new double[2 * DRAWS_A_BLOCK];

    private int next = 2 * DRAWS_A_BLOCK;
    private double lastDeparture;
    private long sequence;

    ServerStation(
            Plan plan, Plan.Vertex vertex, long stepCost, Tally tally, Journal.Page page, Consumer<Event> output) {
        super(plan, vertex, stepCost);
        this.plan = plan;
        this.tally = tally;
        this.page = page;
        this.output = output;
        number = vertex.number();
        serviceTimes = Streams.serviceTimes(plan, vertex);
        targets = Router.ofDefaultRoute(plan, vertex).orElseThrow();
    }

    static boolean suits(Plan.Vertex vertex) {
        NodeSpec spec = vertex.spec();
        return spec.type() == NodeSpec.Type.SERVER
                && vertex.keepsOrder()
                && spec.classRoutes().isEmpty()
                && spec.defaultRoute().isPresent();
    }

    @Override
    void start() {
        vertex.spec().initialJobs().forEach((jobClass, count) -> {
            for (int i = 0; i < count; i++) {
                serve(new Token(plan.jobId(vertex, sequence), jobClass, 0, null, null, 1), 0, Event.FIRST_STEP);
            }
        });
    }

    @Override
    public void handle(Event event) {
        requireTimeToPass(event);
        page.reach(event.time, event.steps);
        serve(Objects.requireNonNull(event.job), event.time, event.steps);
    }

    @Override
    public Node.Outlook outlook() {
        return new Node.Outlook(lastDeparture, block[nextDraw()]);
    }

    @Override
    void finish() {
        page.reach(plan.model().until(), Integer.MAX_VALUE);
    }

    private void serve(Job job, double now, int steps) {
        compute();
        int draw = nextDraw();
        next = draw + 2;
        double start = Math.max(now, lastDeparture);
        double end = Event.plus(start, block[draw]);
        int step = end == now ? steps + 1 : 0;
        lastDeparture = end;
        tally.arrival(now);
        tally.visit(now, start, end);
        tally.departure(end);
        tally.service(start, end);
        page.arrival(now, steps, job);
        page.departure(end, step, job);
        output.accept(new Event(end, step, number, sequence++, job, (int) block[draw + 1]));
    }

    private int nextDraw() {
        if (next == 2 * DRAWS_A_BLOCK) {
            refill();
        }
        return next;
    }

    private void refill() {
        for (int draw = 0; draw < block.length; draw += 2) {
            block[draw] = serviceTimes.getAsDouble();
            block[draw + 1] = targets.getAsInt();
        }
        next = 0;
    }
}
