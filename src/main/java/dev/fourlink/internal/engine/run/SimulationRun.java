package dev.fourlink.internal.engine.run;

import dev.fourlink.internal.engine.coupling.CoupledNodes;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.JobRecord;
import dev.fourlink.internal.engine.event.PendingEvents;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.RandomStreams;
import dev.fourlink.internal.engine.graph.StepCosts;
import dev.fourlink.internal.engine.station.EventLog;
import dev.fourlink.internal.engine.station.JobRouter;
import dev.fourlink.internal.engine.station.Station;
import dev.fourlink.internal.engine.station.UsefulTime;
import dev.fourlink.internal.engine.statistics.NodeCounters;
import dev.fourlink.internal.resume.Fallback;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a model, as a protocol's processes see it. They open their stations here, and the results are read here
 * afterwards. Each station, each router and each set of coupled nodes belongs to one process, so processes share
 * nothing that affects the result.
 */
public final class SimulationRun {
    private static final int PROGRESS_REPORTS = 1000;

    private final ModelGraph graph;
    private final StepCosts costs;
    private final @Nullable EventLog eventLog;
    private final DoubleConsumer progress;
    private final @Nullable Station[] stations;
    private final @Nullable JobRouter[] routers;
    private final @Nullable NodeCounters[] allCounters;

    private final Map<Integer, CoupledNodes> coupled;
    private final MessageCounts messages;
    private final UsefulTime usefulTime = new UsefulTime();
    private DoubleConsumer monitor = _ -> {};
    private double nextReport;
    private @Nullable Checkpoints checkpoints;
    private boolean spread;

    /** With the usual costs, no event log and no listener. */
    public SimulationRun(ModelGraph graph) {
        this(graph, StepCosts.NEVISON, null, _ -> {});
    }

    /** {@code progress} is told, now and then, what fraction of the simulated time has passed. */
    public SimulationRun(ModelGraph graph, StepCosts costs, @Nullable EventLog eventLog, DoubleConsumer progress) {
        this.costs = costs;
        messages = new MessageCounts(costs);
        this.graph = graph;
        this.eventLog = eventLog;
        this.progress = progress;
        coupled = CoupledNodes.allIn(graph);
        stations = new Station[graph.size()];
        routers = new JobRouter[graph.size()];
        allCounters = new NodeCounters[graph.size()];
    }

    public MessageCounts messages() {
        return messages;
    }

    public UsefulTime usefulTime() {
        return usefulTime;
    }

    public ModelGraph graph() {
        return graph;
    }

    public StepCosts costs() {
        return costs;
    }

    /** Whether the event falls after the end of the run. */
    public boolean isBeyond(Event event) {
        return event.time > graph.model().until();
    }

    public PendingEvents newPendingEvents(int senders) {
        return new PendingEvents(graph.model().until(), senders);
    }

    /** Makes and starts a node's station, in the process that is to own it. What it emits goes to {@code output}. */
    public Station open(ModelGraph.Vertex node, Consumer<Event> output) {
        int number = node.number();
        EventLog.NodeLog log = eventLog == null ? EventLog.NodeLog.BLANK : eventLog.newPage(number);
        var station = new Station(
                graph, node, costs.job().at(node), usefulTime, keep(node, new NodeCounters(graph)), log, output);

        stations[number] = station;
        if (node.isCoupled()) {
            station.couple(setOf(node), router(number));
        }
        Optional<SavedValues> earlier = checkpoints().flatMap(kept -> kept.of(number));
        checkpoints().ifPresent(_ -> station.remember());
        if (earlier.isPresent()) {
            station.restore(earlier.get().part());
            router(number).restore(earlier.get().next(long[].class));
        } else {
            station.start();
        }
        return station;
    }

    /** The state of a node whose station and router are both the caller's. */
    public List<?> save(int node) {
        return SavedValues.of(station(node).save(), router(node).save());
    }

    /** Call before the run. Only {@code dmp} takes snapshots. */
    public SimulationRun with(Checkpoints kept) {
        checkpoints = kept;
        return this;
    }

    public Optional<Checkpoints> checkpoints() {
        return Optional.ofNullable(checkpoints);
    }

    /** Says, before the run, that its processes are on several hosts, where a message takes far longer. */
    public void spread() {
        spread = true;
    }

    public boolean isSpread() {
        return spread;
    }

    /** Makes this the node's statistics. */
    public NodeCounters keep(ModelGraph.Vertex node, NodeCounters counters) {
        allCounters[node.number()] = counters;
        return counters;
    }

    public boolean keepsEventLog() {
        return eventLog != null;
    }

    public Station station(int node) {
        return Objects.requireNonNull(stations[node]);
    }

    /**
     * The number of the node that an event is for. One process asks for each of a sender's events, once and in order.
     */
    public int target(Event event) {
        return event.target != Event.ROUTED
                ? event.target
                : router(event.sender).target(Objects.requireNonNull(event.job));
    }

    private CoupledNodes setOf(ModelGraph.Vertex node) {
        return Objects.requireNonNull(coupled.get(node.leader().number()));
    }

    private JobRouter router(int node) {
        JobRouter router = routers[node];
        if (router == null) {
            router = new JobRouter(
                    graph,
                    graph.node(node),
                    other -> setOf(graph.node(other)).occupancy(other).jobs());
            routers[node] = router;
        }
        return router;
    }

    /** For a routed job that has come after a later one was handed over. */
    public IllegalStateException cameLate(Event job) {
        return new IllegalStateException(
                "a job for node '" + graph.node(job.target).name() + "' came too late, at time " + job.time
                        + "; the node that sent it may have broken its outlook");
    }

    /** A second cursor on a server's service times. */
    public DoubleSupplier serviceTimes(ModelGraph.Vertex node) {
        return RandomStreams.serviceTimes(graph, node);
    }

    /** A job of no identity that leaves this node at this time, for a protocol that only counts jobs. */
    public static Event anonymous(double time, ModelGraph.Vertex node) {
        return new Event(time, 0, node.number(), 0, JobRecord.ANONYMOUS, Event.ROUTED);
    }

    /** Notes how far the run has come. One process calls it. */
    public void reached(Event event) {
        if (event.time >= nextReport) {
            double until = graph.model().until();
            nextReport = event.time + until / PROGRESS_REPORTS;
            Fallback.beforeCalling(progress, DoubleConsumer.class);
            progress.accept(Math.min(1, event.time / until));
            monitor.accept(Math.min(1, event.time / until));
        }
    }

    /** Tells this of progress too. Call before the run. */
    public void alsoReportTo(DoubleConsumer listener) {
        monitor = listener;
    }

    /** Completes the statistics when the network has ended, and returns each node's statistics by number. */
    public List<NodeCounters> finish() {
        Arrays.stream(stations).filter(Objects::nonNull).forEach(Station::finish);
        return Arrays.stream(allCounters)
                .map(counters -> Objects.requireNonNull(counters))
                .toList();
    }

    /** Completes the statistics of one host's nodes, and returns them as plain values for {@link #absorb}. */
    public List<?> hostStatistics() {
        Arrays.stream(stations).filter(Objects::nonNull).forEach(Station::finish);
        var kept = new LinkedHashMap<Integer, List<?>>();
        for (int node = 0; node < allCounters.length; node++) {
            NodeCounters counters = allCounters[node];
            if (counters != null) {
                kept.put(node, counters.save());
            }
        }
        return SavedValues.of(kept, messages.save());
    }

    /** Adds another host's {@link #hostStatistics}. */
    public void absorb(List<?> hostStatistics) {
        var saved = new SavedValues(hostStatistics);
        saved.map(Integer.class, Object.class)
                .forEach((node, counts) ->
                        keep(graph.node(node), new NodeCounters(graph)).restore(new SavedValues(counts)));
        messages.absorb(saved.part());
    }

    public Optional<EventLog> eventLog() {
        return Optional.ofNullable(eventLog);
    }

    /** Passes on how far another host has come. */
    public void report(double fraction) {
        progress.accept(fraction);
    }
}
