package dev.fourlink.internal.engine.queueing;

import dev.fourlink.internal.engine.event.JobRecord;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sends on a split job when the first so many of its copies have come, and drops the others as they come. */
public final class QuorumMatch implements Node.Resumable<List<?>> {
    private final int quorum;

    /** By split, as one job may be split again while copies from the last time are still on their way. */
    private final Map<Long, List<Job>> waiting = new LinkedHashMap<>();

    private final Map<Long, Integer> stillToCome = new LinkedHashMap<>();

    public QuorumMatch(int quorum) {
        this.quorum = quorum;
    }

    @Override
    public List<?> save() {
        return SavedValues.of(waiting.values().stream().flatMap(List::stream).toList(), stillToCome);
    }

    @Override
    public void restore(List<?> state, Context context) {
        var saved = new SavedValues(state);
        saved.list(Job.class).forEach(job -> arrive(job, context)); // they make no quorum, so nothing is sent
        stillToCome.putAll(saved.map(Long.class, Integer.class));
    }

    @Override
    public void arrive(Job job, Context context) {
        if (job.original().isEmpty()) {
            context.send(job);
            return;
        }
        long split = ((JobRecord) job).split();
        if (stillToCome.containsKey(split)) {
            stillToCome.compute(split, (_, count) -> count == 1 ? null : count - 1);
            context.discard(job);
            return;
        }
        List<Job> copies = waiting.computeIfAbsent(split, _ -> new ArrayList<>());
        copies.add(job);
        if (copies.size() == Math.min(quorum, job.copies())) {
            waiting.remove(split);
            if (copies.size() < job.copies()) {
                stillToCome.put(split, job.copies() - copies.size());
            }
            context.send(((QueueContext) context).reuniteSome(copies));
        }
    }
}
