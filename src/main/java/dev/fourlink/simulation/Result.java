package dev.fourlink.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.engine.statistics.NodeCounters;
import dev.fourlink.internal.input.InputFingerprint;
import dev.fourlink.internal.input.Names;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.model.Model;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a simulation found, which never depends on the protocol or the machine, and what it cost, which does. */
public final class Result {
    private static final int DIGEST_BYTES = 16;

    /**
     * The messages that the protocol's processes sent each other.
     *
     * @param job those that carried a job
     * @param nulls those that carried only a time
     * @param control the rest, such as those that end the run
     */
    public record Messages(long job, long nulls, long control) {}

    /**
     * One transfer that {@link Protocol#RESTRUCTURED} made.
     *
     * @param name of its process
     * @param loops the nodes of each of its loops, in order
     * @param sources the sources that feed it
     * @param pulledIn the nodes that it runs itself
     */
    public record Transfer(String name, List<List<String>> loops, List<String> sources, List<String> pulledIn) {}

    private final Model model;
    private final SimulationSetup setup;
    private final Machine machine;
    private final List<Transfer> transfers;
    private final Outcome outcome;
    private final Duration wallTime;

    private final List<NodeCounters> allCounters;
    private final SequencedMap<String, NodeStatistics> nodes = new LinkedHashMap<>();
    private final boolean hasClassFigures;
    private final String digest;
    private final Messages messages;
    private @Nullable OptionalDouble speedup;
    private @Nullable OptionalDouble isr3;

    Result(SimulationRun engine, SimulationSetup setup, Machine machine, Outcome outcome, Duration wallTime) {
        this.setup = setup;
        this.machine = machine;

        this.outcome = outcome;
        this.wallTime = wallTime;

        ModelGraph graph = engine.graph();
        model = graph.model();
        transfers = setup.choice().transfers(graph);
        allCounters = engine.finish();
        hasClassFigures = graph.onlyClass().isPresent()
                || (protocol() != Protocol.TEXS && allCounters.stream().allMatch(NodeCounters::hasClasses));
        for (ModelGraph.Vertex node : graph.declared()) {
            nodes.put(node.name(), figures(node).statistics());
        }
        digest = digest(graph, allCounters);
        messages = new Messages(
                engine.messages().jobMessages(),
                engine.messages().nullMessages(),
                engine.messages().controlMessages());
    }

    public Model model() {
        return model;
    }

    /** The protocol that ran; never {@link Protocol#AUTO}. */
    public Protocol protocol() {
        return setup.choice().protocol();
    }

    /** Why {@link Protocol#AUTO} chose it, in one line. */
    public Optional<String> reason() {
        return setup.choice().reason();
    }

    /** What the restructuring made; empty under any other protocol. */
    public List<Transfer> transfers() {
        return transfers;
    }

    /** Whether the run ended because nothing more could happen, rather than because it reached {@code until}. */
    public boolean drained() {
        return allCounters.stream().noneMatch(NodeCounters::isUnfinished);
    }

    /** A hash of every node's arrival and departure times, in hexadecimal. */
    public String digest() {
        return digest;
    }

    /** Each node's statistics, in the model's order. */
    public SequencedMap<String, NodeStatistics> nodes() {
        return Collections.unmodifiableSequencedMap(nodes);
    }

    /**
     * How many of the jobs that arrived at this node it discarded after the warm-up.
     *
     * @throws BadInputException if the model has no such node
     */
    public long dropped(String node) {
        return figures(node).dropped();
    }

    /**
     * All this node's figures: its losses, its percentiles and those for each class, as well as its statistics.
     *
     * @throws BadInputException if the model has no such node
     */
    public NodeFigures figures(String node) {
        if (!nodes.containsKey(node)) {
            throw new BadInputException(Names.unknown("node", node, nodes.keySet()));
        }
        return figures(setup.graph().node(node));
    }

    /** The figures of the whole system. */
    public SystemFigures system() {
        return new SystemFigures(allCounters, this::classesAt, model.until() - model.warmup());
    }

    /**
     * Whether there are figures for each class. A model with several has none under {@link Protocol#TEXS}, or when it
     * resumes from a snapshot that did not keep them.
     */
    public boolean hasClassFigures() {
        return hasClassFigures;
    }

    /** Each time that full queues blocked each other for ever, the earliest first. */
    public List<BlockingDeadlock> blockingDeadlocks() {
        return allCounters.stream()
                .flatMap(counters -> counters.deadlocks().stream())
                .map(cycle -> new BlockingDeadlock(cycle.time(), cycle.names()))
                .sorted(Comparator.comparingDouble(BlockingDeadlock::time))
                .toList();
    }

    /**
     * Each set of nodes that every protocol keeps in one process, because blocking, a group's limit or a route to the
     * shortest queue makes them read each other's state with no delay.
     */
    public List<List<String>> joined() {
        return setup.graph().joinedSets().stream()
                .map(set -> set.stream().map(ModelGraph.Vertex::name).toList())
                .toList();
    }

    /** How many jobs left the system after the warm-up. */
    public long completed() {
        return system().completed();
    }

    /**
     * The mean time that those jobs spent in the system; empty under {@link Protocol#TEXS}, which cannot tell jobs
     * apart.
     */
    public OptionalDouble meanResponse() {
        return protocol() == Protocol.TEXS ? OptionalDouble.empty() : system().meanResponse();
    }

    public Messages messages() {
        return messages;
    }

    /** The run of the protocol's network: its elapsed time and, on the virtual machine, its use of the grid. */
    public Outcome outcome() {
        return outcome;
    }

    /**
     * On the virtual machine: what the sequential event list takes on one such chip, over what this run took. The first
     * call blocks while it runs that event list. That call throws what {@link Simulation#run} does.
     */
    public synchronized OptionalDouble speedup() {
        if (speedup == null) {
            speedup = machine.chip()
                    .map(chip -> protocol() == Protocol.SEQUENTIAL ? outcome.elapsed() : setup.onOneChip(chip))
                    .map(alone -> defined((double) alone.toNanos()
                            / (double) outcome.elapsed().toNanos()))
                    .orElse(OptionalDouble.empty());
        }
        return speedup;
    }

    /**
     * On the virtual machine: Kumar and Harous's third ideal speedup ratio, which is
     * {@link dev.fourlink.machine.GridUsage#asr()} when nulls and control messages take no time to make or to send. The
     * first call blocks while it runs the model that way. That call throws what {@link Simulation#run} does.
     */
    public synchronized OptionalDouble isr3() {
        if (isr3 == null) {
            isr3 = machine.chip().isEmpty()
                    ? OptionalDouble.empty()
                    : defined(machine.run(setup.withoutOverhead().network())
                            .usage()
                            .orElseThrow()
                            .asr());
        }
        return isr3;
    }

    /** The real time that the protocol's run took. */
    public Duration wallTime() {
        return wallTime;
    }

    private NodeFigures figures(ModelGraph.Vertex node) {
        NodeCounters counters = allCounters.get(node.number());
        return new NodeFigures(counters, () -> classesAt(counters));
    }

    private SortedMap<String, NodeCounters> classesAt(NodeCounters node) {
        Optional<String> only = setup.graph().onlyClass();
        if (only.isPresent()) {
            return new TreeMap<>(Map.of(only.get(), node));
        }
        return hasClassFigures ? node.classes() : new TreeMap<>();
    }

    static OptionalDouble defined(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    private static String digest(ModelGraph graph, List<NodeCounters> allCounters) {
        MessageDigest hash = InputFingerprint.sha256();
        for (int node = 0; node < graph.size(); node++) {
            hash.update(graph.node(node).name().getBytes(UTF_8));
            hash.update(ByteBuffer.allocate(2 * Long.BYTES)
                    .putLong(allCounters.get(node).arrivalHash())
                    .putLong(allCounters.get(node).departureHash())
                    .array());
        }
        return HexFormat.of().formatHex(hash.digest(), 0, DIGEST_BYTES);
    }
}
