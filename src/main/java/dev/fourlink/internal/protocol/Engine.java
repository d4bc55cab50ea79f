package dev.fourlink.internal.protocol;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a model, as a protocol's processes see it. They open their stations here, and the results are read here
 * afterwards. Each station and each router belongs to one process, so processes share nothing that affects the result.
 */
public final class Engine {
    private static final int PROGRESS_REPORTS = 1000;

    private final Plan plan;
    private final StepCosts costs;
    private final @Nullable Journal journal;
    private final DoubleConsumer progress;
    private final @Nullable Station[] stations;
    private final @Nullable Router[] routers;
    private final @Nullable Tally[] tallies;
    private final Set<Safeguard> removed = EnumSet.noneOf(Safeguard.class);
    private final Messages messages;
    private double nextReport;
    private @Nullable Checkpoints checkpoints;
    private boolean spread;

    /** With the usual costs, no journal and no listener. */
    public Engine(Plan plan) {
        this(plan, StepCosts.NEVISON, null, _ -> {});
    }

    /** {@code progress} is told, now and then, what fraction of the simulated time has passed. */
    public Engine(Plan plan, StepCosts costs, @Nullable Journal journal, DoubleConsumer progress) {
        this.costs = costs;
        messages = new Messages(costs);
        this.plan = plan;
        this.journal = journal;
        this.progress = progress;
        stations = new Station[plan.size()];
        routers = new Router[plan.size()];
        tallies = new Tally[plan.size()];
    }

    public Messages messages() {
        return messages;
    }

    public Plan plan() {
        return plan;
    }

    public StepCosts costs() {
        return costs;
    }

    /** Whether the event falls after the end of the run. */
    public boolean isBeyond(Event event) {
        return event.time > plan.model().until();
    }

    public Agenda newAgenda(int senders) {
        return new Agenda(plan.model().until(), senders);
    }

    /** Makes and starts a node's station, in the process that is to own it. What it emits goes to {@code output}. */
    public Station open(Plan.Vertex node, Consumer<Event> output) {
        int number = node.number();
        Journal.Page page = journal == null ? Journal.Page.BLANK : journal.newPage(number);
        var station = new Station(
                plan,
                node,
                costs.job().at(node),
                keep(node, new Tally(plan.model().warmup(), plan.model().until())),
                page,
                output);

        stations[number] = station;
        Optional<Saved> earlier = checkpoints().flatMap(kept -> kept.of(number));
        checkpoints().ifPresent(_ -> station.remember());
        earlier.ifPresentOrElse(
                saved -> {
                    station.restore(saved.part());
                    router(number).restore(saved.next(long[].class));
                },
                station::start);
        return station;
    }

    /** The state of a node whose station and router are both the caller's. */
    List<?> save(int node) {
        return Saved.of(station(node).save(), router(node).save());
    }

    /** Call before the run. Only {@code dmp} takes snapshots. */
    public Engine with(Checkpoints kept) {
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
    Tally keep(Plan.Vertex node, Tally tally) {
        tallies[node.number()] = tally;
        return tally;
    }

    boolean keepsJournal() {
        return journal != null;
    }

    public Station station(int node) {
        return Objects.requireNonNull(stations[node]);
    }

    /** The number of the node that an event is for. One process asks for each of a sender's events, once and in order. */
    public int target(Event event) {
        return event.target != Event.ROUTED
                ? event.target
                : router(event.sender).target(event);
    }

    private Router router(int node) {
        Router router = routers[node];
        if (router == null) {
            router = new Router(plan, plan.node(node));
            routers[node] = router;
        }
        return router;
    }

    /** For a routed job that has come after a later one was handed over. */
    public IllegalStateException cameLate(Event job) {
        return new IllegalStateException(
                "a job for node '" + plan.node(job.target).name() + "' came too late, at time " + job.time
                        + "; the node that sent it may have broken its outlook");
    }

    /** Takes a safeguard away, before the run, to show what it is for. */
    public Engine without(Safeguard safeguard) {
        removed.add(safeguard);
        return this;
    }

    public boolean keeps(Safeguard safeguard) {
        return !removed.contains(safeguard);
    }

    /** A second cursor on a server's service times. */
    public DoubleSupplier serviceTimes(Plan.Vertex node) {
        return Streams.serviceTimes(plan, node);
    }

    /** A job of no identity that leaves this node at this time, for a protocol that only counts jobs. */
    public static Event anonymous(double time, Plan.Vertex node) {
        return new Event(time, 0, node.number(), 0, Token.ANONYMOUS, Event.ROUTED);
    }

    /** Notes how far the run has come. One process calls it. */
    public void reached(Event event) {
        if (event.time >= nextReport) {
            double until = plan.model().until();
            nextReport = event.time + until / PROGRESS_REPORTS;
            progress.accept(Math.min(1, event.time / until));
        }
    }

    /** Closes the books when the network has ended, and returns each node's statistics by number. */
    public List<Tally> finish() {
        Arrays.stream(stations).filter(Objects::nonNull).forEach(Station::finish);
        return Arrays.stream(tallies)
                .map(tally -> Objects.requireNonNull(tally))
                .toList();
    }

    /** Closes the books of one host's nodes, and returns them as plain values for {@link #absorb}. */
    public List<?> books() {
        Arrays.stream(stations).filter(Objects::nonNull).forEach(Station::finish);
        var kept = new LinkedHashMap<Integer, List<?>>();
        for (int node = 0; node < tallies.length; node++) {
            Tally tally = tallies[node];
            if (tally != null) {
                kept.put(node, tally.save());
            }
        }
        return Saved.of(kept, messages.save());
    }

    /** Adds another host's {@link #books}. */
    public void absorb(List<?> books) {
        var saved = new Saved(books);
        saved.map(Integer.class, Object.class)
                .forEach((node, counts) -> keep(
                                plan.node(node),
                                new Tally(plan.model().warmup(), plan.model().until()))
                        .restore(new Saved(counts)));
        messages.absorb(saved.part());
    }

    public Optional<Journal> journal() {
        return Optional.ofNullable(journal);
    }

    /** Passes on how far another host has come. */
    public void report(double fraction) {
        progress.accept(fraction);
    }
}
