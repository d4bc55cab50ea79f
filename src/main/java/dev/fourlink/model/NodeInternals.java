package dev.fourlink.model;

import dev.fourlink.internal.access.ClassSwitch;
import dev.fourlink.internal.access.NodeSpecView;
import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.access.SampleSeries;
import dev.fourlink.internal.algorithms.TimeDenominators;
import dev.fourlink.internal.resume.Fallback;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A {@link NodeSpec} as a run sees it. */
record NodeInternals(NodeSpec spec) implements NodeSpecView {
    @Override
    public Node newNode() {
        return switch (spec.type()) {
            case SERVER -> new ServerNode(Objects.requireNonNull(spec.times), spec.serverCount());
            case SOURCE -> new SourceNode(spec);
            case FORK, JOIN, TRANSFER -> (job, context) -> context.send(job);
            case SPLIT -> new SplitNode(spec.splitTargets, spec.copies);
            case MATCH -> spec.needs.isEmpty() ? new MatchNodes.OfCopies() : new MatchNodes.OfClasses(spec.needs);
            case SINK -> (job, context) -> context.finish(job);
            case CUSTOM -> {
                Fallback.beforeCalling(spec.custom, Supplier.class);
                yield Objects.requireNonNull(Objects.requireNonNull(spec.custom).get(), "a node's factory gave null");
            }
        };
    }

    @Override
    public OptionalInt servers() {
        return spec.servers;
    }

    @Override
    public long denominator() {
        if (spec.rates != null) {
            return TimeDenominators.NONE;
        }
        long own = spec.times == null ? TimeDenominators.of(spec.timetable) : spec.times.denominator();
        return keepsQueue()
                ? spec.queue.times().mapToLong(Distribution::denominator).reduce(own, TimeDenominators::common)
                : own;
    }

    @Override
    public boolean keepsQueue() {
        return !spec.queue.equals(QueueSettings.NONE);
    }

    @Override
    public QueueRules queueRules() {
        QueueSettings queue = spec.queue;
        var services = new TreeMap<String, SampleSeries>();
        queue.services().forEach((jobClass, times) -> services.put(jobClass, times::sampler));
        return new QueueRules(
                queue.discipline().order,
                queue.discipline().levels,
                queue.discipline().weights,
                spec.serverCount(),
                series(spec.times),
                services,
                series(queue.patience()));
    }

    @Override
    public Map<String, ClassSwitch> becomes() {
        if (spec.becomes.isEmpty()) {
            return Map.of();
        }
        var switches = new HashMap<String, ClassSwitch>();
        spec.becomes.forEach(
                (jobClass, odds) -> switches.put(jobClass, new ClassSwitch(odds.targets(), odds::chooser)));
        return switches;
    }

    @Override
    public Set<String> classesGiven() {
        return spec.classesGiven();
    }

    @Override
    public OptionalInt quorum() {
        return spec.quorum;
    }

    @Override
    public List<String> compared() {
        return spec.compared();
    }

    private static @Nullable SampleSeries series(@Nullable Distribution times) {
        return times == null ? null : times::sampler;
    }
}
