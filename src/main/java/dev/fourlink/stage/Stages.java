package dev.fourlink.stage;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Receiver;
import dev.fourlink.internal.input.Quantities;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds ready-made processes to a network. Each method adds a stage under the given name, with a new channel of that
 * name for its results, and returns that channel for the next stage.
 *
 * <pre>{@code
 * var stages = new Stages(net);
 * Chan<String> lines = stages.source("lines", List.of("a", "", "bc"));
 * Chan<String> words = stages.filter("words", lines, line -> !line.isEmpty());
 * Chan<Integer> lengths = stages.orderedFarm("lengths", words, 4, String::length);
 * net.reader("print", lengths, in -> in.forEach(System.out::println));
 * }</pre>
 *
 * <p>A stage ends, and closes its output, when its input closes. It also ends when it next writes after its readers
 * have left, which releases its own writers. A function that throws, or returns null, fails the run. Stages are
 * ordinary processes, so they can be placed on a grid, mapped and checked.
 */
public final class Stages {
    /** How many jobs an ordered farm may have begun and not yet passed on, for each of its workers. */
    private static final int JOBS_A_WORKER = 4;

    private final Network network;
    private final ChanOptions options;

    /** Its stages' outputs are rendezvous channels. */
    public Stages(Network network) {
        this(network, ChanOptions.rendezvous());
    }

    /** Its stages' outputs have these options, such as a buffer or shared readers. */
    public Stages(Network network, ChanOptions options) {
        this.network = Objects.requireNonNull(network, "network");
        this.options = Objects.requireNonNull(options, "options");
    }

    /** Writes these values in order. Each run of the network goes through them afresh. */
    public <T> Chan<T> source(String name, Iterable<? extends T> values) {
        Objects.requireNonNull(values, "values");
        Chan<T> to = network.channel(name, options);
        network.process(name, io -> new SourceStage<>(values, io.sender(to)));
        return to;
    }

    /** Writes the function's result for each value, in order. */
    public <T, R> Chan<R> map(String name, Chan<T> from, Function<? super T, ? extends R> function) {
        Objects.requireNonNull(function, "function");
        Chan<R> to = network.channel(name, options);
        network.process(name, io -> new MapStage<T, R>(io.receiver(from), function, io.sender(to)));
        return to;
    }

    /** Passes on the values that pass the test. */
    public <T> Chan<T> filter(String name, Chan<T> from, Predicate<? super T> test) {
        Objects.requireNonNull(test, "test");
        Chan<T> to = network.channel(name, options);
        network.process(name, io -> new FilterStage<T>(io.receiver(from), test, io.sender(to)));
        return to;
    }

    /**
     * As {@link #map}, with this many workers side by side. Results come as they are ready, in any order. Its processes
     * are {@code name/dealer}, {@code name/worker-0} and so on.
     *
     * @throws dev.fourlink.BadInputException unless there is at least one worker
     */
    public <T, R> Chan<R> farm(String name, Chan<T> from, int workers, Function<? super T, ? extends R> function) {
        Objects.requireNonNull(function, "function");
        Quantities.positive("the workers of farm '" + name + "'", workers);
        Chan<R> to = network.channel(name, options.sharedWriters());
        Network farm = network.subnetwork(name);
        Chan<T> jobs = farm.channel("jobs", ChanOptions.rendezvous().sharedReaders());
        farm.process("dealer", io -> new FarmStage.Dealer<>(io.receiver(from), io.sender(jobs)));
        for (int worker = 0; worker < workers; worker++) {
            farm.process("worker-" + worker, io -> new MapStage<T, R>(io.receiver(jobs), function, io.sender(to)));
        }
        return to;
    }

    /**
     * As {@link #farm}, but results come in the order of their jobs. A process {@code name/collector} keeps those that
     * are early. While one job is slow, the others go at most four jobs a worker ahead of it.
     */
    public <T, R> Chan<R> orderedFarm(
            String name, Chan<T> from, int workers, Function<? super T, ? extends R> function) {
        Objects.requireNonNull(function, "function");
        Quantities.positive("the workers of farm '" + name + "'", workers);
        int places = Math.multiplyExact(JOBS_A_WORKER, workers);
        Chan<R> to = network.channel(name, options);
        Network farm = network.subnetwork(name);
        Chan<FarmStage.Placed<T>> jobs =
                farm.channel("jobs", ChanOptions.rendezvous().sharedReaders());
        Chan<FarmStage.Placed<R>> results =
                farm.channel("results", ChanOptions.rendezvous().sharedWriters());
        Chan<Boolean> begun = farm.channel("begun", ChanOptions.buffered(places));
        farm.process(
                "dealer",
                io -> new FarmStage.NumberingDealer<>(io.receiver(from), places, io.sender(begun), io.sender(jobs)));
        for (int worker = 0; worker < workers; worker++) {
            farm.process(
                    "worker-" + worker,
                    io -> new FarmStage.Worker<T, R>(io.receiver(jobs), function, io.sender(results)));
        }
        farm.process(
                "collector",
                io -> new FarmStage.Collector<>(io.receiver(results), places, io.receiver(begun), io.sender(to)));
        return to;
    }

    /** Passes on the values of all these channels as they come, fairly, until the last one closes. */
    public <T> Chan<T> merge(String name, List<? extends Chan<? extends T>> from) {
        List<Chan<? extends T>> inputs = List.copyOf(from);
        Quantities.positive("the inputs of merge '" + name + "'", inputs.size());
        Chan<T> to = network.channel(name, options);
        network.process(name, io -> {
            var receivers = new ArrayList<Receiver<? extends T>>();
            inputs.forEach(input -> receivers.add(io.receiver(input)));
            return new MergeStage<>(List.copyOf(receivers), io.sender(to));
        });
        return to;
    }

    /**
     * Passes every value on to each of this many channels, named {@code name-0} and so on. They may take it in any
     * order, and the next value waits for the slowest. One whose readers have left is skipped.
     */
    public <T> List<Chan<T>> broadcast(String name, Chan<T> from, int outputs) {
        Quantities.positive("the outputs of broadcast '" + name + "'", outputs);
        List<Chan<T>> to = IntStream.range(0, outputs)
                .mapToObj(output -> network.<T>channel(name + "-" + output, options))
                .toList();
        network.process(
                name,
                io -> new BroadcastStage<>(
                        io.receiver(from), to.stream().map(io::sender).toList()));
        return to;
    }

    /** Gathers values into unmodifiable lists of this size. The last may be shorter, and none is empty. */
    public <T> Chan<List<T>> batch(String name, Chan<T> from, int size) {
        return addBatch(name, from, size, null);
    }

    /** As {@link #batch(String, Chan, int)}, but a list also goes when its first value has waited this long. */
    public <T> Chan<List<T>> batch(String name, Chan<T> from, int size, Duration longestWait) {
        if (!longestWait.isPositive()) {
            throw new BadInputException("the longest wait of batch '" + name + "' must be above zero");
        }
        return addBatch(name, from, size, Duration.ofNanos(TimeUnit.NANOSECONDS.convert(longestWait)));
    }

    private <T> Chan<List<T>> addBatch(String name, Chan<T> from, int size, @Nullable Duration longestWait) {
        Quantities.positive("the size of batch '" + name + "'", size);
        Chan<List<T>> to = network.channel(name, options);
        network.process(name, io -> new BatchStage<>(io.receiver(from), size, longestWait, io.sender(to)));
        return to;
    }
}
