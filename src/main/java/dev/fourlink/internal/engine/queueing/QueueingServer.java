package dev.fourlink.internal.engine.queueing;

import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Servers that each serve one job at a time, from a line in any order. At one instant, services end first, then waiting
 * jobs take the free servers, and only then do jobs give up.
 */
final class QueueingServer implements QueueState {
    private final QueueRules rules;
    private final boolean preempts;

    /** By when each service ends; and, if they can be interrupted, by priority. */
    private final TreeSet<Visit> serving = new TreeSet<>(Visit.BY_DUE_TIME);

    private final TreeSet<Visit> servingByPriority = new TreeSet<>(Visit.BY_PRIORITY);

    /** The waiting jobs that may give up, by when they do. */
    private final TreeSet<Visit> impatient = new TreeSet<>(Visit.BY_DUE_TIME);

    /** By the job's id. Each keeps its server. */
    private final Map<Long, Visit> blocked = new LinkedHashMap<>();

    private final WaitingLine waiting;
    private final JobTimes times;
    private final Alarm alarm;
    private long arrivals;

    QueueingServer(QueueRules rules, Node.Context context) {
        this(rules, context, Map.of(), Double.POSITIVE_INFINITY);
    }

    QueueingServer(QueueRules rules, Node.Context context, SavedValues saved) {
        this(rules, context, saved.map(String.class, Long.class), saved.next(Double.class));
        arrivals = saved.next(Long.class);
        saved.list(Object.class).stream().map(Visit::restore).forEach(this::enqueue);
        saved.list(Object.class).stream().map(Visit::restore).forEach(this::occupy);
        saved.list(Object.class).stream().map(Visit::restore).forEach(visit -> blocked.put(visit.job.id(), visit));
    }

    private QueueingServer(QueueRules rules, Node.Context context, Map<String, Long> drawn, double alarmTime) {
        this.rules = rules;
        preempts = rules.order() == QueueRules.Order.PREEMPTIVE;
        waiting = WaitingLine.of(rules.order(), context);
        times = new JobTimes(rules, context, drawn);
        alarm = new Alarm(alarmTime);
    }

    @Override
    public List<?> save() {
        return SavedValues.of(
                times.save(),
                alarm.setFor(),
                arrivals,
                saved(waiting.visits()),
                saved(serving),
                saved(blocked.values()));
    }

    @Override
    public void arrive(Job job, QueueContext context) {
        int level = rules.levels().getOrDefault(job.jobClass(), Integer.MAX_VALUE);
        var visit = new Visit(job, arrivals++, level, times.service(job));
        double patience = times.patience();
        if (preempts && !hasFreeServer()) {
            preemptFor(visit, context);
        }
        if (hasFreeServer()) {
            serve(visit, context);
        } else {
            visit.due = Double.isInfinite(patience) ? patience : context.after(patience);
            enqueue(visit);
        }
        alarm.set(nextEvent(), context);
    }

    @Override
    public void wake(QueueContext context) {
        double now = context.now();
        alarm.rang(now);
        while (!serving.isEmpty() && serving.first().due <= now) {
            Visit done = serving.first();
            vacate(done, context);
            if (!context.offer(done.job, done.started)) {
                done.since = now;
                blocked.put(done.job.id(), done);
            }
        }
        fillServers(context);
        while (!impatient.isEmpty() && impatient.first().due <= now) {
            Visit leaving = impatient.removeFirst();
            waiting.remove(leaving);
            context.abandon(leaving.job);
        }
        alarm.set(nextEvent(), context);
    }

    @Override
    public void released(Job job, QueueContext context) {
        Visit visit = Objects.requireNonNull(blocked.remove(job.id()));
        context.addBlocked(visit.job, context.countedSince(visit.since));
        fillServers(context);
        alarm.set(nextEvent(), context);
    }

    @Override
    public boolean isHaltedBy(int blockedJobs) {
        return blockedJobs == rules.servers() && impatient.isEmpty();
    }

    @Override
    public void close(QueueContext context) {
        for (Visit visit : serving) {
            context.addBusy(visit.job, context.countedSince(visit.since));
        }
        for (Visit visit : blocked.values()) {
            context.addBlocked(visit.job, context.countedSince(visit.since));
        }
        if (!serving.isEmpty() || !impatient.isEmpty()) {
            context.expect(nextEvent());
        }
    }

    private boolean hasFreeServer() {
        return serving.size() + blocked.size() < rules.servers();
    }

    private double nextEvent() {
        return Math.min(firstDue(serving), firstDue(impatient));
    }

    /** The latest to arrive among the lowest gives way, unless its service ends at this very instant. */
    private void preemptFor(Visit visit, QueueContext context) {
        Visit lowest = servingByPriority.isEmpty() ? visit : servingByPriority.last();
        if (lowest.level > visit.level && lowest.due > context.now()) {
            vacate(lowest, context);
            lowest.remaining = lowest.due - context.now();
            lowest.due = Double.POSITIVE_INFINITY;
            enqueue(lowest);
        }
    }

    private void fillServers(QueueContext context) {
        while (hasFreeServer() && !waiting.visits().isEmpty()) {
            Visit next = waiting.take();
            impatient.remove(next);
            serve(next, context);
        }
    }

    private void enqueue(Visit visit) {
        waiting.add(visit);
        if (visit.due < Double.POSITIVE_INFINITY) {
            impatient.add(visit);
        }
    }

    private void serve(Visit visit, QueueContext context) {
        if (Double.isNaN(visit.started)) {
            visit.started = context.now();
            context.begin(visit.job);
        }
        visit.since = context.now();
        visit.due = context.after(visit.remaining);
        occupy(visit);
    }

    private void occupy(Visit visit) {
        serving.add(visit);
        if (preempts) {
            servingByPriority.add(visit);
        }
    }

    private void vacate(Visit visit, QueueContext context) {
        serving.remove(visit);
        servingByPriority.remove(visit);
        context.addBusy(visit.job, context.countedSince(visit.since));
    }

    private static double firstDue(SortedSet<Visit> visits) {
        return visits.isEmpty() ? Double.POSITIVE_INFINITY : visits.first().due;
    }

    private static List<?> saved(Collection<Visit> visits) {
        return visits.stream().map(Visit::save).toList();
    }
}
