package dev.fourlink.model;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;

/** First come, first served, with an unbounded queue. A job's departure is known as soon as it arrives. */
final class ServerNode implements Node.Resumable<List<?>> {
    private static final int MOST_DRAWN_EARLY = 32;

    private final Distribution service;
    private final int servers;

    /** When each of several servers that are in use will be free. */
    private final PriorityQueue<Double> freeAt = new PriorityQueue<>(1);

    /** Service times drawn before their jobs have come. The stream gives the same times either way. */
    private final ArrayDeque<Double> drawn = new ArrayDeque<>(0);

    private double lastDeparture;
    private long arrivals;
    private DoubleSupplier serviceTimes = () -> 0;

    ServerNode(Distribution service, int servers) {
        this.service = service;
        this.servers = servers;
    }

    @Override
    public void start(Context context) {
        serviceTimes = service.sampler(context.random("service"));
    }

    @Override
    public List<?> save() {
        return List.of(arrivals, lastDeparture, List.copyOf(freeAt), List.copyOf(drawn));
    }

    @Override
    public void restore(List<?> state, Context context) {
        arrivals = (Long) state.get(0);
        lastDeparture = (Double) state.get(1);
        ((List<?>) state.get(2)).forEach(time -> freeAt.add((Double) time));
        ((List<?>) state.get(3)).forEach(time -> drawn.add((Double) time));
        serviceTimes = service.sampler(context.random("service"), arrivals + drawn.size());
    }

    @Override
    public void arrive(Job job, Context context) {
        arrivals++;
        lastDeparture = context.serve(
                job, nextStart(context.now()), drawn.isEmpty() ? serviceTimes.getAsDouble() : drawn.remove());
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

    /**
     * A later job can overtake, so it takes the least of a time for each server: one of those jobs must leave before
     * any job after them starts.
     */
    @Override
    public Outlook outlook() {
        if (servers > MOST_DRAWN_EARLY) {
            return new Outlook(0, lookahead());
        }
        while (drawn.size() < servers) {
            drawn.add(serviceTimes.getAsDouble());
        }
        double free = servers == 1 ? lastDeparture : freeAt.size() < servers ? 0 : freeAt.element();
        return new Outlook(free, Collections.min(drawn));
    }

    @Override
    public double typicalLookahead() {
        return servers > MOST_DRAWN_EARLY || service.canBeZero()
                ? service.least()
                : Math.max(service.least(), service.meanAtLeast() / servers);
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
