package dev.fourlink.internal.engine.station;

import static dev.fourlink.internal.input.Quantities.plain;

import dev.fourlink.internal.access.ClassSwitch;
import dev.fourlink.internal.algorithms.Resolution;
import dev.fourlink.internal.engine.coupling.Departure;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.JobRecord;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.internal.engine.event.Ticks;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.NodeFactory;
import dev.fourlink.internal.engine.graph.RandomStreams;
import dev.fourlink.internal.engine.queueing.QueueContext;
import dev.fourlink.internal.engine.statistics.NodeCounters;
import dev.fourlink.internal.input.Names;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node.Returns;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns what a node does into events and statistics, and holds it to its promises. */
final class NodeContext implements QueueContext {
    private final ModelGraph graph;
    private final ModelGraph.Vertex vertex;
    private final NodeCounters counters;
    private final EventLog.NodeLog log;
    private final Consumer<Event> output;
    private final boolean routesEveryClass;
    private final boolean keepsOrder;
    private final JobsInNode residents = new JobsInNode();
    private final Map<String, RandomStreams.Stream> streams = new HashMap<>(2);

    /** By name. Only a node that chooses its own targets needs it. */
    private @Nullable Map<String, Integer> targetNumbers;

    /** Only a user's node that claims one server has it, as that is what a node claims if its author says nothing. */
    private @Nullable PeakConcurrency overlap;

    private final @Nullable Resolution resolution;
    private final @Nullable ClassSwitches switches;

    /** Whether each job carries the sum of its waits, which only percentiles need. */
    private final boolean sumsWaits;

    /** Only a coupled node has one. */
    private @Nullable Gate gate;

    private double lookahead;
    private double now;
    private int steps = Event.FIRST_STEP;
    private long sequence;
    private long jobsMade;
    private int sent;
    private double lastDeparture;

    NodeContext(
            ModelGraph graph,
            ModelGraph.Vertex vertex,
            NodeCounters counters,
            EventLog.NodeLog log,
            Consumer<Event> output) {
        this.graph = graph;
        this.vertex = vertex;
        this.counters = counters;
        this.log = log;
        this.output = output;
        routesEveryClass = vertex.spec().defaultRoute().isPresent();
        keepsOrder = vertex.returns() == Returns.EVERY_JOB_IN_ORDER;
        resolution = graph.resolution();
        sumsWaits = graph.model().percentiles();
        Map<String, ClassSwitch> becomes = NodeFactory.view(vertex.spec()).becomes();
        switches = becomes.isEmpty() ? null : new ClassSwitches(becomes);
    }

    void sendThrough(Gate way) {
        gate = way;
    }

    void declare(double lookahead, int servers) {
        if (servers < 1) {
            throw new IllegalArgumentException("it says that it has " + servers + " servers");
        }
        // Only our own nodes have ticks, and one of their sums may lie just below that of the doubles.
        this.lookahead = vertex.ticks == Ticks.NONE ? lookahead : 0;
        counters.hasServers(servers);
        if (overlap == null && servers == 1 && vertex.spec().type() == NodeSpec.Type.CUSTOM) {
            overlap = new PeakConcurrency();
        }
    }

    void advanceTo(double time, int step) {
        now = time;
        steps = step;
        log.reach(now, steps);
    }

    /** Returns false if there was no room for the job, which has then been dropped. */
    boolean admit(Job job, boolean initial) {
        NodeCounters own = counters.of(job.jobClass());
        own.arrival(now);
        log.arrival(now, steps, job);
        if (initial) {
            reside(job, now);
        } else if (gate == null || gate.occupancy().admit(job)) {
            residents.add(job, now);
        } else {
            own.loss(now, now, false);
            log.ahead(now, steps + 1, EventLog.Kind.DROP, job);
            return false;
        }
        return true;
    }

    Job newJob(String jobClass) {
        return JobRecord.of(graph.jobId(vertex, jobsMade++), jobClass, now);
    }

    /** How many jobs were sent since this was last asked. */
    int takeSentCount() {
        int count = sent;
        sent = 0;
        return count;
    }

    List<?> save() {
        var states = new TreeMap<String, long[]>();
        streams.forEach((purpose, stream) -> states.put(purpose, stream.state()));
        return SavedValues.of(
                now,
                steps,
                sequence,
                jobsMade,
                lastDeparture,
                residents.save(JobsInNode.Resident::arrival),
                new LinkedHashMap<>(states),
                counters.save(),
                overlap == null ? null : overlap.save(),
                residents.save(JobsInNode.Resident::jobClass),
                gate == null ? null : gate.save());
    }

    void restore(SavedValues saved) {
        now = saved.next(Double.class);
        steps = saved.next(Integer.class);
        sequence = saved.next(Long.class);
        jobsMade = saved.next(Long.class);
        lastDeparture = saved.next(Double.class);
        Map<Long, Double> arrivals = saved.map(Long.class, Double.class);
        saved.map(String.class, long[].class)
                .forEach((purpose, state) -> streams.put(purpose, new RandomStreams.Stream(state)));
        counters.restore(saved.part());
        Object services = saved.hasNext() ? saved.optional(Object.class) : null;
        if (services != null) {
            overlap = new PeakConcurrency();
            overlap.restore(new SavedValues(services));
        }
        residents.restore(arrivals, saved.hasNext() ? saved.map(Long.class, String.class) : Map.of());
        if (gate != null) {
            gate.restore(saved.part());
        }
    }

    void finish() {
        if (overlap != null) {
            counters.hasServers(Math.max(1, overlap.mostUntil(graph.model().until())));
        }
        residents.all().values().forEach(left -> endVisit(left, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
        log.reach(graph.model().until(), Integer.MAX_VALUE);
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public double after(double delay) {
        return onStep(Ticks.plus(now, delay, vertex.ticks), now);
    }

    @Override
    public RandomGenerator random(String purpose) {
        return streams.computeIfAbsent(
                purpose, _ -> RandomStreams.ofNode(graph.model().seed(), vertex.name(), purpose));
    }

    @Override
    public Job create(String jobClass) {
        Job job = newJob(Names.require("class", jobClass));
        reside(job, JobsInNode.MADE_HERE);
        return job;
    }

    @Override
    public void sendAt(Job job, double time) {
        depart(job, now, onStep(time, now), Event.ROUTED);
    }

    @Override
    public void sendAt(Job job, double time, String target) {
        if (targetNumbers == null) {
            targetNumbers = vertex.targets().stream()
                    .collect(Collectors.toMap(ModelGraph.Vertex::name, ModelGraph.Vertex::number));
        }
        Integer number = targetNumbers.get(target);
        if (number == null) {
            throw new IllegalArgumentException("its route must name every target: "
                    + Names.unknown("target", target, vertex.spec().targets()));
        }
        depart(job, now, onStep(time, now), number);
    }

    @Override
    public double serve(Job job, double start, double duration) {
        if (!(start >= now)) {
            throw new IllegalArgumentException("service cannot start at " + plain(start) + ", which is in the past");
        }
        double begins = onStep(start, now);
        double end = onStep(Ticks.plus(begins, duration, vertex.ticks), begins);
        NodeCounters own = counters.of(residents.of(job).jobClass());
        log.ahead(begins, begins == now ? steps + 1 : 0, EventLog.Kind.START, job);
        depart(job, begins, end, Event.ROUTED);
        own.addServerTime(own.counted(begins, end), 0);
        if (overlap != null) {
            overlap.add(now, begins, end);
        }
        return end;
    }

    @Override
    public List<Job> split(Job job, int copies) {
        if (copies < 1) {
            throw new IllegalArgumentException("a job cannot be split into " + copies + " copies");
        }
        release(job);
        var whole = (JobRecord) job;
        long split = graph.hasQuorum() ? graph.jobId(vertex, jobsMade) : 0;
        var made = new ArrayList<Job>(copies);
        for (int i = 0; i < copies; i++) {
            long id = graph.jobId(vertex, jobsMade++);
            Job original = vertex.leadsToMatch ? job : null;
            made.add(new JobRecord(
                    id, job.jobClass(), job.born(), whole.payload(), original, copies, split, whole.waited()));
            reside(made.getLast(), JobsInNode.MADE_HERE);
        }
        return made;
    }

    @Override
    public Job reunite(List<Job> copies) {
        Job original = copies.stream().findFirst().flatMap(Job::original).orElse(null);
        if (original == null
                || copies.size() != copies.getFirst().copies()
                || !copies.stream()
                        .allMatch(copy -> copy.original()
                                .filter(its -> its.id() == original.id())
                                .isPresent())) {
            throw new IllegalArgumentException(copies + " are not all the copies of one job");
        }
        return reuniteSome(copies);
    }

    /** The original has waited for as long as the last of the copies, which is the one that held it up. */
    @Override
    public Job reuniteSome(List<Job> copies) {
        copies.forEach(this::release);
        var last = (JobRecord) copies.getLast();
        Job original = ((JobRecord) copies.getFirst().original().orElseThrow()).withWaited(last.waited());
        reside(original, JobsInNode.MADE_HERE);
        return original;
    }

    @Override
    public void finish(Job job) {
        counters.of(release(job).jobClass()).departure(now);
        counters.of(job.jobClass()).completion(job.born(), ((JobRecord) job).waited(), now);
        log.ahead(now, steps + 1, EventLog.Kind.DEPART, job);
    }

    @Override
    public void discard(Job job) {
        lose(job, EventLog.Kind.DROP);
    }

    @Override
    public void abandon(Job job) {
        lose(job, EventLog.Kind.ABANDON);
    }

    @Override
    public void begin(Job job) {
        log.ahead(now, steps + 1, EventLog.Kind.START, job);
    }

    @Override
    public boolean offer(Job job, double start) {
        return depart(job, start, now, Event.ROUTED);
    }

    @Override
    public double countedSince(double time) {
        return counters.counted(time, now);
    }

    @Override
    public void addBusy(Job job, double time) {
        counters.of(job.jobClass()).addServerTime(time, 0);
    }

    @Override
    public void addBlocked(Job job, double time) {
        counters.of(job.jobClass()).addServerTime(0, time);
    }

    @Override
    public void expect(double time) {
        counters.expects(time);
    }

    @Override
    public void remind(double time) {
        int step = time == now ? steps + 1 : Event.FIRST_STEP;
        output.accept(new Event(time, step, vertex.number(), sequence++, null, vertex.number()));
    }

    @Override
    public void wakeAt(double time) {
        if (!(time > now)) {
            throw new IllegalArgumentException(
                    "it asks to be woken at " + plain(time) + ", which is not later than now");
        }
        if (vertex.returns() != Returns.ANYTHING) {
            throw new IllegalArgumentException("it promises " + vertex.returns() + ", and so cannot ask to be woken");
        }
        double due = onStep(time, now);
        expect(due);
        remind(due);
    }

    /** Returns false if the job is held up at the gate. */
    private boolean depart(Job inside, double start, double time, int target) {
        Job job = switches == null ? inside : switches.apply(inside, this);
        if (!(time >= now + lookahead) || (keepsOrder && time < lastDeparture)) {
            throw new IllegalArgumentException(job + " cannot leave at " + plain(time) + ": " + tooEarly(time));
        }
        if (!routesEveryClass
                && target == Event.ROUTED
                && !vertex.spec().classRoutes().containsKey(job.jobClass())) {
            throw new IllegalArgumentException("it has no route for " + job + ", of class '" + job.jobClass() + "'");
        }
        if (gate != null) {
            return gate.offer(new Departure(job, inside.jobClass(), start, target), steps == Event.FIRST_STEP);
        }
        leave(job, start, time, target);
        return true;
    }

    /** Ends a job's visit, and sends it on its way. */
    void leave(Job job, double start, double time, int target) {
        JobsInNode.Resident resident = evict(job);
        NodeCounters own = counters.of(resident.jobClass());
        if (!Double.isNaN(resident.arrival())) {
            own.visit(resident.arrival(), start, time);
        }
        int step = time == now ? steps + 1 : 0;
        lastDeparture = time;
        sent++;
        own.departure(time);
        log.ahead(time, step, EventLog.Kind.DEPART, job);
        var leaving = (JobRecord) job;
        if (sumsWaits && start > resident.arrival()) {
            leaving = leaving.withWaited(leaving.waited() + (start - resident.arrival()));
        }
        output.accept(new Event(time, step, vertex.number(), sequence++, leaving, target));
    }

    /** A time no earlier than {@code from}, raised to a multiple of the model's resolution if it has one. */
    private double onStep(double time, double from) {
        return resolution == null ? time : resolution.notBefore(time, from);
    }

    private String tooEarly(double time) {
        if (!(time >= now)) {
            return "that is not now or later";
        }
        return time < now + lookahead
                ? "the node's lookahead is " + plain(lookahead)
                : "the node promises to keep jobs in order, and the last left at " + plain(lastDeparture);
    }

    /** Ends a visit now, for a job that is finished or replaced. */
    private JobsInNode.Resident release(Job job) {
        JobsInNode.Resident resident = evict(job);
        endVisit(resident, now, now);
        return resident;
    }

    private void lose(Job job, EventLog.Kind how) {
        JobsInNode.Resident resident = evict(job);
        if (!Double.isNaN(resident.arrival())) {
            counters.of(resident.jobClass()).loss(resident.arrival(), now, how == EventLog.Kind.ABANDON);
            log.ahead(now, steps + 1, how, job);
        }
    }

    private void endVisit(JobsInNode.Resident resident, double start, double end) {
        if (!Double.isNaN(resident.arrival())) {
            counters.of(resident.jobClass()).visit(resident.arrival(), start, end);
        }
    }

    /** For a job that needs no admission. */
    private void reside(Job job, double arrival) {
        residents.add(job, arrival);
        if (gate != null) {
            gate.occupancy().add(job.jobClass(), 1);
        }
    }

    private JobsInNode.Resident evict(Job job) {
        JobsInNode.Resident resident = residents.remove(job);
        if (gate != null) {
            gate.occupancy().add(resident.jobClass(), -1);
        }
        return resident;
    }
}
