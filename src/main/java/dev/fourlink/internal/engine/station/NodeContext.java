package dev.fourlink.internal.engine.station;

import static dev.fourlink.internal.input.Quantities.plain;

import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.JobRecord;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.internal.engine.event.Ticks;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.RandomStreams;
import dev.fourlink.internal.input.Names;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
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
final class NodeContext implements Node.Context {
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

    void advanceTo(Event event) {
        now = event.time;
        steps = event.steps;
        log.reach(now, steps);
    }

    void admit(Job job) {
        residents.add(job, now);
        counters.arrival(now);
        log.arrival(now, steps, job);
    }

    Job newJob(String jobClass) {
        return new JobRecord(graph.jobId(vertex, jobsMade++), jobClass, now, null, null, 1);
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
                residents.save(),
                new LinkedHashMap<>(states),
                counters.save(),
                overlap == null ? null : overlap.save());
    }

    void restore(SavedValues saved) {
        now = saved.next(Double.class);
        steps = saved.next(Integer.class);
        sequence = saved.next(Long.class);
        jobsMade = saved.next(Long.class);
        lastDeparture = saved.next(Double.class);
        residents.restore(saved.map(Long.class, Double.class));
        saved.map(String.class, long[].class)
                .forEach((purpose, state) -> streams.put(purpose, new RandomStreams.Stream(state)));
        counters.restore(saved.part());
        Object services = saved.hasNext() ? saved.optional(Object.class) : null;
        if (services != null) {
            overlap = new PeakConcurrency();
            overlap.restore(new SavedValues(services));
        }
    }

    void finish() {
        if (overlap != null) {
            counters.hasServers(Math.max(1, overlap.mostUntil(graph.model().until())));
        }
        residents.forEachArrival(arrival -> endVisit(arrival, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
        log.reach(graph.model().until(), Integer.MAX_VALUE);
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public double after(double delay) {
        return Ticks.plus(now, delay, vertex.ticks);
    }

    @Override
    public RandomGenerator random(String purpose) {
        return streams.computeIfAbsent(
                purpose, _ -> RandomStreams.ofNode(graph.model().seed(), vertex.name(), purpose));
    }

    @Override
    public Job create(String jobClass) {
        Job job = newJob(Names.require("class", jobClass));
        residents.add(job, JobsInNode.MADE_HERE);
        return job;
    }

    @Override
    public void sendAt(Job job, double time) {
        depart(job, now, time, Event.ROUTED);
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
        depart(job, now, time, number);
    }

    @Override
    public double serve(Job job, double start, double duration) {
        if (!(start >= now)) {
            throw new IllegalArgumentException("service cannot start at " + plain(start) + ", which is in the past");
        }
        double end = Ticks.plus(start, duration, vertex.ticks);
        depart(job, start, end, Event.ROUTED);
        counters.service(start, end);
        if (overlap != null) {
            overlap.add(now, start, end);
        }
        return end;
    }

    @Override
    public List<Job> split(Job job, int copies) {
        if (copies < 1) {
            throw new IllegalArgumentException("a job cannot be split into " + copies + " copies");
        }
        release(job);
        var made = new ArrayList<Job>(copies);
        for (int i = 0; i < copies; i++) {
            long id = graph.jobId(vertex, jobsMade++);
            Job original = vertex.leadsToMatch ? job : null;
            made.add(new JobRecord(id, job.jobClass(), job.born(), job.data().orElse(null), original, copies));
            residents.add(made.getLast(), JobsInNode.MADE_HERE);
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
        copies.forEach(this::release);
        residents.add(original, JobsInNode.MADE_HERE);
        return original;
    }

    @Override
    public void finish(Job job) {
        release(job);
        counters.departure(now);
        counters.completion(job.born(), now);
        log.departure(now, steps + 1, job);
    }

    @Override
    public void discard(Job job) {
        double arrival = residents.remove(job);
        if (!Double.isNaN(arrival)) {
            counters.drop(arrival, now);
        }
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
        counters.expects(time);
        output.accept(new Event(time, Event.FIRST_STEP, vertex.number(), sequence++, null, vertex.number()));
    }

    private void depart(Job job, double start, double time, int target) {
        if (!(time >= now + lookahead) || (keepsOrder && time < lastDeparture)) {
            throw new IllegalArgumentException(job + " cannot leave at " + plain(time) + ": " + tooEarly(time));
        }
        if (!routesEveryClass
                && target == Event.ROUTED
                && !vertex.spec().classRoutes().containsKey(job.jobClass())) {
            throw new IllegalArgumentException("it has no route for " + job + ", of class '" + job.jobClass() + "'");
        }
        endVisit(residents.remove(job), start, time);
        int step = time == now ? steps + 1 : 0;
        lastDeparture = time;
        sent++;
        counters.departure(time);
        log.departure(time, step, job);
        output.accept(new Event(time, step, vertex.number(), sequence++, job, target));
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
    private void release(Job job) {
        endVisit(residents.remove(job), now, now);
    }

    private void endVisit(double arrival, double start, double end) {
        if (!Double.isNaN(arrival)) {
            counters.visit(arrival, start, end);
        }
    }
}
