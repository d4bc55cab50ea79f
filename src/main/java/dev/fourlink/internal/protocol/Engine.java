package dev.fourlink.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jcsp.lang.ChannelOutput;
import org.jspecify.annotations.Nullable;

/**
 * One run of a model, as a protocol's processes see it. They open their stations here, and the results are read here
 * afterwards. Each station and each router belongs to one process, so processes share nothing that affects the result.
 */
public final class Engine {
    private static final int PROGRESS_REPORTS = 1000;

    private final Plan plan;
    private final @Nullable Journal journal;
    private final DoubleConsumer progress;
    private final @Nullable Station[] stations;
    private final @Nullable Router[] routers;
    private final List<Tally> tallies = new ArrayList<>();
    private final LongAdder jobMessages = new LongAdder();
    private final LongAdder controlMessages = new LongAdder();
    private double nextReport;

    /** {@code progress} is told, now and then, what fraction of the simulated time has passed. */
    public Engine(Plan plan, @Nullable Journal journal, DoubleConsumer progress) {
        this.plan = plan;
        this.journal = journal;
        this.progress = progress;
        stations = new Station[plan.size()];
        routers = new Router[plan.size()];
        for (int node = 0; node < plan.size(); node++) {
            tallies.add(new Tally(plan.model().warmup(), plan.model().until()));
        }
    }

    public Plan plan() {
        return plan;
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
        var station = new Station(plan, node, tallies.get(number), page, output);
        stations[number] = station;
        station.start();
        return station;
    }

    public Station station(int node) {
        return Objects.requireNonNull(stations[node]);
    }

    /** The number of the node that an event is for. One process asks for each of a sender's events, once and in order. */
    public int target(Event event) {
        Router router = routers[event.sender];
        if (router == null) {
            router = new Router(plan, plan.node(event.sender));
            routers[event.sender] = router;
        }
        return router.target(event);
    }

    /** Writes to another process, and counts the message. */
    public void send(ChannelOutput<Event> line, Event event) {
        (event == Event.END ? controlMessages : jobMessages).increment();
        line.write(event);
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
        Arrays.stream(stations)
                .forEach(station -> Objects.requireNonNull(station).finish());
        return tallies;
    }

    public long jobMessages() {
        return jobMessages.sum();
    }

    public long controlMessages() {
        return controlMessages.sum();
    }
}
