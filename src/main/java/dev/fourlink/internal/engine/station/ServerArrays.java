package dev.fourlink.internal.engine.station;

import dev.fourlink.internal.engine.event.Ticks;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.NodeFactory;
import dev.fourlink.internal.engine.statistics.NodeCounters;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * An {@code EventListSimulator}'s built-in single servers that have one route each. Most large models are made of
 * these, and their speed is that of memory. So each server is eight words of one array, beside its {@link ServerDraws}.
 *
 * <p>It must give what a {@link Station} and its {@link NodeCounters} give with such a node, bit for bit, which
 * {@code ProtocolEquivalenceTest} checks.
 */
public final class ServerArrays {
    // A server's words. All but the first three hold doubles.
    private static final int JOBS = 0;
    private static final int ARRIVAL_HASH = 1;
    private static final int DEPARTURE_HASH = 2;
    private static final int LAST_DEPARTURE = 3;
    private static final int WAITING = 4;
    private static final int RESPONDING = 5;
    private static final int OCCUPIED = 6;
    private static final int BUSY = 7;
    private static final int WORDS = 8;

    /**
     * What a server needs only now and then. The counts are of the jobs that fall outside the window of the statistics.
     */
    private static final class Server {
        final ModelGraph.Vertex vertex;
        long earlyArrivals;
        long earlyDepartures;
        long lateDepartures;

        Server(ModelGraph.Vertex vertex) {
            this.vertex = vertex;
        }
    }

    private final ModelGraph graph;
    private final double warmup;
    private final double until;
    private final List<Server> servers = new ArrayList<>();
    private final long[] words;

    /** Only the figures by class are counted in these as the run goes. */
    private final NodeCounters[] counters;

    /** A server's block is never used up. */
    private final ServerDraws draws;

    /** How many {@link Ticks} each has in a unit of time; or empty, while none has any. */
    private double[] ticks = {};

    public ServerArrays(ModelGraph graph, int capacity) {
        this.graph = graph;
        warmup = graph.model().warmup();
        until = graph.model().until();
        words = new long[capacity * WORDS];
        counters = new NodeCounters[capacity];
        draws = new ServerDraws(graph, capacity);
    }

    public static boolean suits(ModelGraph.Vertex vertex) {
        NodeSpec spec = vertex.spec();
        return spec.type() == NodeSpec.Type.SERVER
                && vertex.keepsOrder()
                && spec.classRoutes().isEmpty()
                && NodeFactory.view(spec).becomes().isEmpty()
                && spec.defaultRoute().isPresent();
    }

    /** Returns the server's index here, which the other methods take. */
    public int add(ModelGraph.Vertex vertex) {
        if (vertex.ticks != Ticks.NONE) {
            ticks = ticks.length == 0 ? new double[words.length / WORDS] : ticks;
            ticks[servers.size()] = vertex.ticks;
        }
        counters[servers.size()] = new NodeCounters(graph);
        servers.add(new Server(vertex));
        draws.add(servers.size() - 1, vertex);
        return servers.size() - 1;
    }

    /** How many jobs have arrived, which is the sequence number of the next one's departure. */
    public long jobs(int server) {
        return words[server * WORDS + JOBS];
    }

    /** The target of the next job to arrive. */
    public int nextTarget(int server) {
        return draws.target(nextDraw(server));
    }

    public Node.Outlook outlook(int server) {
        return new Node.Outlook(get(server * WORDS + LAST_DEPARTURE), draws.time(nextDraw(server)));
    }

    /**
     * An outlook for the jobs that it will send to these nodes. The first of them cannot leave until those before it,
     * which go elsewhere, have been served.
     */
    public Node.Outlook outlook(int server, boolean[] targets) {
        int draw = nextDraw(server);
        double first = draws.time(draw);
        double all = first;
        for (int last = draws.place(server, -1); draw < last && !targets[draws.target(draw)]; ) {
            draw = ServerDraws.after(draw);
            all += draws.time(draw);
        }
        // The times will be added to the clock one by one, and each sum may round down.
        int ulps = 2 + (ticks.length == 0 || ticks[server] == Ticks.NONE ? 0 : Ticks.MOST_ULPS);
        return new Node.Outlook(
                get(server * WORDS + LAST_DEPARTURE),
                Math.max(first, all - ulps * draws.block * Math.ulp(until + all)));
    }

    /** As {@link #serve(int, double)}, in a model with several classes. */
    public double serve(int server, double now, String jobClass) {
        double start = Math.max(now, get(server * WORDS + LAST_DEPARTURE));
        double end = serve(server, now);
        counters[server].of(jobClass).plainVisit(now, start, end);
        return end;
    }

    /** Takes a job, and returns when it leaves. */
    public double serve(int server, double now) {
        int at = server * WORDS;
        double start = Math.max(now, get(at + LAST_DEPARTURE));
        double end = Ticks.plus(start, draws.time(nextDraw(server)), ticks.length == 0 ? Ticks.NONE : ticks[server]);
        words[at + LAST_DEPARTURE] = Double.doubleToRawLongBits(end);
        words[at + ARRIVAL_HASH] = NodeCounters.hash(words[at + ARRIVAL_HASH], now);
        if (now >= warmup && end <= until) {
            words[at + DEPARTURE_HASH] = NodeCounters.hash(words[at + DEPARTURE_HASH], end);
            add(at + WAITING, start - now);
            add(at + RESPONDING, end - now);
            add(at + OCCUPIED, end - now);
            add(at + BUSY, end - start);
        } else {
            countAtTheEdge(server, now, start, end);
        }
        if ((++words[at + JOBS] & (draws.block - 1)) == 0) {
            draws.refill(server);
        }
        return end;
    }

    /** Reads from each cache line that {@link #serve} will need. */
    public long touch(int server) {
        boolean refills = (~jobs(server) & (draws.block - 1)) == 0;
        return words[server * WORDS + BUSY] + nextTarget(server) + (refills ? draws.touch(server) : 0);
    }

    /** Gives each node its statistics. */
    public void finish(BiConsumer<ModelGraph.Vertex, NodeCounters> receiver) {
        for (int index = 0; index < servers.size(); index++) {
            Server server = servers.get(index);
            int at = index * WORDS;
            NodeCounters counters = this.counters[index];
            counters.setCounts(
                    jobs(index) - server.earlyArrivals,
                    jobs(index) - server.earlyDepartures - server.lateDepartures,
                    server.lateDepartures);
            counters.setSums(get(at + WAITING), get(at + RESPONDING), get(at + OCCUPIED), get(at + BUSY));
            counters.setHashes(words[at + ARRIVAL_HASH], words[at + DEPARTURE_HASH]);
            receiver.accept(server.vertex, counters);
        }
    }

    private void countAtTheEdge(int index, double now, double start, double end) {
        Server server = servers.get(index);
        int at = index * WORDS;
        server.earlyArrivals += now < warmup ? 1 : 0;
        add(at + OCCUPIED, Math.clamp(end, warmup, until) - Math.clamp(now, warmup, until));
        add(at + BUSY, Math.clamp(end, warmup, until) - Math.clamp(start, warmup, until));
        if (end > until) {
            server.lateDepartures++;
            return;
        }
        words[at + DEPARTURE_HASH] = NodeCounters.hash(words[at + DEPARTURE_HASH], end);
        if (end < warmup) {
            server.earlyDepartures++;
        } else {
            add(at + WAITING, start - now);
            add(at + RESPONDING, end - now);
        }
    }

    private int nextDraw(int server) {
        return draws.place(server, jobs(server));
    }

    private double get(int word) {
        return Double.longBitsToDouble(words[word]);
    }

    private void add(int word, double more) {
        words[word] = Double.doubleToRawLongBits(get(word) + more);
    }
}
