package dev.fourlink.internal.engine.queueing;

import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A server that keeps its jobs until they leave, and is woken for each departure. So it can order them in any way, be
 * blocked, and say how many it holds; but it has no lookahead.
 */
public final class QueueNode implements Node.Resumable<List<?>> {
    private final QueueRules rules;
    private @Nullable QueueState state;

    public QueueNode(QueueRules rules) {
        this.rules = rules;
    }

    /** Once it has been started or restored. */
    public QueueState state() {
        return Objects.requireNonNull(state);
    }

    @Override
    public void start(Context context) {
        state = shares() ? new SharingServer(rules, context) : new QueueingServer(rules, context);
    }

    @Override
    public List<?> save() {
        return state().save();
    }

    @Override
    public void restore(List<?> plain, Context context) {
        var saved = new SavedValues(plain);
        state = shares() ? new SharingServer(rules, context, saved) : new QueueingServer(rules, context, saved);
    }

    @Override
    public void arrive(Job job, Context context) {
        state().arrive(job, (QueueContext) context);
    }

    @Override
    public void wake(Context context) {
        state().wake((QueueContext) context);
    }

    @Override
    public int servers() {
        return rules.servers();
    }

    private boolean shares() {
        return rules.order() == QueueRules.Order.PS;
    }
}
