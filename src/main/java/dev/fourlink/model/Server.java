package dev.fourlink.model;

import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;

/** First come, first served, with an unbounded queue. A job's departure is known as soon as it arrives. */
final class Server implements Node {
    private final Distribution service;
    private final int servers;

    /** When each of several servers that are in use will be free. */
    private final PriorityQueue<Double> freeAt = new PriorityQueue<>(1);

    private double lastDeparture;
    private DoubleSupplier serviceTimes = () -> 0;

    Server(Distribution service, int servers) {
        this.service = service;
        this.servers = servers;
    }

    @Override
    public void start(Context context) {
        serviceTimes = service.sampler(context.random("service"));
    }

    @Override
    public void arrive(Job job, Context context) {
        lastDeparture = context.serve(job, nextStart(context.now()), serviceTimes.getAsDouble());
        if (servers > 1 && servers != NodeSpec.INFINITE) {
            freeAt.add(lastDeparture);
        }
    }

    private double nextStart(double now) {
        if (servers == 1) {
            return Math.max(now, lastDeparture);
        }
        while (!freeAt.isEmpty() && freeAt.element() <= now) {
            freeAt.remove();
        }
        return freeAt.size() < servers ? now : freeAt.remove();
    }

    @Override
    public double lookahead() {
        return service.least();
    }

    @Override
    public Returns returns() {
        return servers == 1 ? Returns.EVERY_JOB_IN_ORDER : Returns.EVERY_JOB;
    }

    @Override
    public int servers() {
        return servers;
    }
}
