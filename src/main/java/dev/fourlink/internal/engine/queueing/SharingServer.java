package dev.fourlink.internal.engine.queueing;

import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Processor sharing. It keeps a <em>virtual time</em>: the service that a job of weight 1 would have had since the
 * server was last idle. Each job ends at a virtual time that is known when it arrives, so an event changes one entry of
 * a heap, and not every job.
 */
final class SharingServer implements QueueState {
    /** Jobs whose ends differ by less than this part of the virtual time differ only by rounding, and end together. */
    private static final double ROUNDING = 1e-14;

    /**
     * @param end in virtual time
     * @param countedFrom the counted virtual time when it arrived
     */
    private record Share(Job job, long order, double arrival, double weight, double end, double countedFrom) {}

    private static final Comparator<Share> BY_END =
            (a, b) -> a.end != b.end ? Double.compare(a.end, b.end) : Long.compare(a.order, b.order);

    private final QueueRules rules;
    private final PriorityQueue<Share> shares = new PriorityQueue<>(BY_END);
    private final JobTimes times;
    private final Alarm alarm;
    private long arrivals;
    private double weight;

    /** As they stood at the time {@link #updated}. The second grows only while statistics are kept. */
    private double virtual;

    private double countedVirtual;
    private double updated;

    /** When the first job ends, if no other comes. */
    private double due = Double.POSITIVE_INFINITY;

    SharingServer(QueueRules rules, Node.Context context) {
        this.rules = rules;
        times = new JobTimes(rules, context, Map.of());
        alarm = new Alarm(Double.POSITIVE_INFINITY);
    }

    SharingServer(QueueRules rules, Node.Context context, SavedValues saved) {
        this.rules = rules;
        times = new JobTimes(rules, context, saved.map(String.class, Long.class));
        alarm = new Alarm(saved.next(Double.class));
        arrivals = saved.next(Long.class);
        weight = saved.next(Double.class);
        virtual = saved.next(Double.class);
        countedVirtual = saved.next(Double.class);
        updated = saved.next(Double.class);
        due = saved.next(Double.class);
        for (Object plain : saved.list(Object.class)) {
            var share = new SavedValues(plain);
            shares.add(new Share(
                    share.next(Job.class),
                    share.next(Long.class),
                    share.next(Double.class),
                    share.next(Double.class),
                    share.next(Double.class),
                    share.next(Double.class)));
        }
    }

    @Override
    public List<?> save() {
        List<?> jobs = shares.stream()
                .map(share -> SavedValues.of(
                        share.job, share.order, share.arrival, share.weight, share.end, share.countedFrom))
                .toList();
        return SavedValues.of(
                times.save(), alarm.setFor(), arrivals, weight, virtual, countedVirtual, updated, due, jobs);
    }

    @Override
    public void arrive(Job job, QueueContext context) {
        advance(context);
        double own = rules.weights().getOrDefault(job.jobClass(), 1.0);
        shares.add(new Share(job, arrivals++, context.now(), own, virtual + times.service(job) / own, countedVirtual));
        weight += own;
        context.begin(job);
        plan(context);
    }

    @Override
    public void wake(QueueContext context) {
        alarm.rang(context.now());
        if (context.now() < due) {
            alarm.set(due, context);
            return;
        }
        advance(context);
        while (!shares.isEmpty() && shares.element().end <= virtual * (1 + ROUNDING)) {
            Share done = shares.remove();
            weight -= done.weight;
            count(done, context);
            var _ = context.offer(done.job, done.arrival);
        }
        if (shares.isEmpty()) {
            weight = 0;
            virtual = 0;
            countedVirtual = 0;
        }
        plan(context);
    }

    /** A blocked job takes no share, so its leaving changes nothing. */
    @Override
    public void released(Job job, QueueContext context) {}

    @Override
    public boolean isHaltedBy(int blockedJobs) {
        return false;
    }

    @Override
    public void close(QueueContext context) {
        advance(context);
        for (Share share : shares.stream().sorted(BY_END).toList()) {
            count(share, context);
            context.expect(due);
        }
    }

    /** The real time that one unit of virtual time takes. */
    private double slowdown() {
        return rules.weights().isEmpty() ? Math.max(1, weight / rules.servers()) : weight;
    }

    private void advance(QueueContext context) {
        if (!shares.isEmpty()) {
            virtual += (context.now() - updated) / slowdown();
            countedVirtual += context.countedSince(updated) / slowdown();
            virtual = context.now() < due ? virtual : Math.max(virtual, shares.element().end);
        }
        updated = context.now();
    }

    private void plan(QueueContext context) {
        due = shares.isEmpty()
                ? Double.POSITIVE_INFINITY
                : context.after(Math.max(0, shares.element().end - virtual) * slowdown());
        alarm.set(due, context);
    }

    private void count(Share share, QueueContext context) {
        context.addBusy(share.job, share.weight * (countedVirtual - share.countedFrom));
    }
}
