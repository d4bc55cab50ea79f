package dev.fourlink.model;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Sends copies of each job to its targets. A job of which it draws no copy at all is dropped. */
final class SplitNode implements Node.Resumable<Long> {
    private final List<String> targets;
    private final Map<String, Distribution> copies;
    private final DoubleSupplier[] counts;
    private long jobs;

    /** A target that {@code copies} does not name gets one. */
    SplitNode(List<String> targets, Map<String, Distribution> copies) {
        this.targets = targets;
        this.copies = copies;
        counts = new DoubleSupplier[targets.size()];
    }

    @Override
    public void start(Context context) {
        for (int at = 0; at < counts.length; at++) {
            Distribution count = copies.get(targets.get(at));
            counts[at] = count == null ? () -> 1 : count.sampler(context.random("copies " + at), jobs);
        }
    }

    @Override
    public Long save() {
        return jobs;
    }

    /** A release that always made one copy for each target saved nothing. */
    @Override
    public void restore(@Nullable Long state, Context context) {
        jobs = state == null ? 0 : state;
        start(context);
    }

    @Override
    public void arrive(Job job, Context context) {
        jobs++;
        var each = new int[counts.length];
        int all = 0;
        for (int at = 0; at < each.length; at++) {
            each[at] = (int) counts[at].getAsDouble();
            all = Math.addExact(all, each[at]);
        }
        if (all == 0) {
            context.discard(job);
            return;
        }
        Iterator<Job> made = context.split(job, all).iterator();
        for (int at = 0; at < each.length; at++) {
            for (int copy = 0; copy < each[at]; copy++) {
                context.sendAt(made.next(), context.now(), targets.get(at));
            }
        }
    }
}
