package dev.fourlink.machine;

import dev.fourlink.grid.Activity;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.virtual.TimeUsage;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a virtual run used its grid, and why it was no faster. A ratio whose divisor is zero is NaN. */
public final class GridUsage {
    static {
        Internals.expose(GridUsage.class, made -> made.usage);
    }

    /**
     * One processor's part.
     *
     * @param number its place in the grid
     * @param processes the processes that were placed on it, without the branches that stayed with them
     * @param busy all the time that it was not idle
     * @param forwarding the part of that spent on other processors' messages
     */
    public record ProcessorLoad(int number, List<String> processes, Duration busy, Duration forwarding) {}

    /**
     * One link's part.
     *
     * @param link the processors that it joins
     * @param busyAToB how long the wire from {@code a} to {@code b} was busy
     * @param busyBToA how long the opposite wire was
     * @param messages how many crossed, either way, acknowledgements of forwarded messages included
     * @param bytes their total size, headers included
     */
    public record LinkLoad(Link link, Duration busyAToB, Duration busyBToA, long messages, long bytes) {}

    /**
     * One process's part, with that of the processes that it started and that stayed with it.
     *
     * @param name its name
     * @param processor where it ran
     * @param daemon whether the run could have ended without it
     * @param busy all the processor time that it used
     * @param work the part of that spent on {@link Activity#WORK}
     */
    public record ProcessLoad(String name, int processor, boolean daemon, Duration busy, Duration work) {}

    /**
     * All that one process sent to another, on any channel, whether or not it crossed a link.
     *
     * @param writer the sender's name
     * @param reader the receiver's name
     * @param messages how many were read
     * @param bytes their total size
     */
    public record Flow(String writer, String reader, long messages, long bytes) {}

    /**
     * All the time that the critical path spends on one activity at one place.
     *
     * @param activity what takes the time
     * @param processor where, unless it is on a link
     * @param link where, if it is
     * @param process whose activity it is; empty for a link and for forwarding
     * @param time how long
     */
    public record Stretch(
            Activity activity, OptionalInt processor, Optional<Link> link, Optional<String> process, Duration time) {}

    private final Grid grid;
    private final Chip chip;
    private final long elapsed;
    private final TimeUsage usage;
    private final List<ProcessorLoad> processors;
    private final List<LinkLoad> links;

    GridUsage(Grid grid, Chip chip, long elapsed, List<SpawnPlacer.Resident> placed, TimeUsage usage) {
        this.elapsed = elapsed;
        this.usage = usage;

        this.grid = grid;
        this.chip = chip;
        Map<Integer, List<String>> residents = placed.stream()
                .collect(Collectors.groupingBy(
                        SpawnPlacer.Resident::processor,
                        Collectors.mapping(SpawnPlacer.Resident::name, Collectors.toUnmodifiableList())));
        processors = IntStream.range(0, grid.processors())
                .mapToObj(number -> new ProcessorLoad(
                        number,
                        residents.getOrDefault(number, List.of()),
                        Duration.ofNanos(usage.processors().get(number).busy()),
                        Duration.ofNanos(usage.processors().get(number).forwarding())))
                .toList();
        links = usage.links().stream()
                .map(used -> new LinkLoad(
                        used.link(),
                        Duration.ofNanos(used.busyAToB()),
                        Duration.ofNanos(used.busyBToA()),
                        used.messages(),
                        used.bytes()))
                .toList();
    }

    public Grid grid() {
        return grid;
    }

    public Chip chip() {
        return chip;
    }

    /** Every processor, in order. */
    public List<ProcessorLoad> processors() {
        return processors;
    }

    /** Every link, in order; through a crossbar, those that were used. */
    public List<LinkLoad> links() {
        return links;
    }

    /** How many events the virtual machine went through, which is roughly what the run cost in real time. */
    public long events() {
        return usage.events();
    }

    /** How many values were read, on any channel. Of runs that a time limit cut short, it shows which got further. */
    public long communications() {
        return usage.communications();
    }

    /** Every placed process, in the order that they started. */
    public List<ProcessLoad> processes() {
        return usage.processes().stream()
                .map(used -> new ProcessLoad(
                        used.name(),
                        used.processor(),
                        used.daemon(),
                        Duration.ofNanos(used.work() + used.protocol() + used.kernel()),
                        Duration.ofNanos(used.work())))
                .toList();
    }

    /** Who sent how much to whom. */
    public List<Flow> flows() {
        return usage.flows().stream()
                .map(flow -> new Flow(flow.writer(), flow.reader(), flow.messages(), flow.bytes()))
                .toList();
    }

    /**
     * The unbroken chain of delays from the start of the run to its end, summed for each activity and place, in the
     * order that it first comes to them. The times add up to the run's. Shortening anything that is not on it gains
     * nothing.
     */
    public List<Stretch> criticalPath() {
        return usage.criticalPath().stream()
                .map(on -> new Stretch(
                        on.account().activity(),
                        on.account().processor(),
                        on.account().link(),
                        on.account().process(),
                        Duration.ofNanos(on.nanos())))
                .toList();
    }

    /**
     * One sentence that names the processor or link that limits the run. It is for people, and its wording may change.
     */
    public String bottleneck() {
        return new Bottleneck(this, usage.startedWork(), elapsed).sentence();
    }

    /**
     * Tay and Teo's ratio: all the time spent on links, forwarding and kernel instructions, over all the time spent
     * computing.
     */
    public double communicationRatio() {
        double communication = total(TimeUsage.OfProcess::kernel)
                + usage.processors().stream()
                        .mapToDouble(TimeUsage.OfProcessor::forwarding)
                        .sum()
                + usage.links().stream().mapToDouble(TimeUsage.OfLink::carrying).sum();
        return ratio(communication, total(TimeUsage.OfProcess::work) + total(TimeUsage.OfProcess::protocol));
    }

    /**
     * The hops of a message between two processes, weighted by bytes. One that stays on its processor counts as none.
     * The processes that count as part of another have no messages with it.
     */
    public double meanHops() {
        return ratio(
                usage.flows().stream()
                        .mapToDouble(flow -> (double) flow.bytes() * grid.distance(flow.from(), flow.to()))
                        .sum(),
                usage.flows().stream().mapToDouble(TimeUsage.Flow::bytes).sum());
    }

    /** The hops on the longest route between two processes that communicated. */
    public int dilation() {
        return usage.flows().stream()
                .mapToInt(flow -> grid.distance(flow.from(), flow.to()))
                .max()
                .orElse(0);
    }

    /** The most channels whose messages shared one wire. A link has a wire each way. */
    public int congestion() {
        return usage.congestion();
    }

    /**
     * The time that the busiest processor spent on its own processes, over the mean of all. It is 1 if they are even.
     */
    public double imbalance() {
        DoubleSummaryStatistics own = usage.processors().stream()
                .mapToDouble(processor -> (double) (processor.busy() - processor.forwarding()))
                .summaryStatistics();
        return ratio(own.getMax(), own.getAverage());
    }

    /** Kumar and Harous's actual speedup ratio: all the {@link Activity#WORK}, over the run's time. */
    public double asr() {
        return ratio(total(TimeUsage.OfProcess::work), (double) elapsed);
    }

    /** Their first ideal speedup ratio: the number of processors. */
    public double isr1() {
        return grid.processors();
    }

    /**
     * Their second: all the work, over the most that one processor has. No protocol or link could do better with this
     * placement.
     */
    public double isr2() {
        Map<Integer, Long> shares = usage.processes().stream()
                .collect(Collectors.groupingBy(
                        TimeUsage.OfProcess::processor, Collectors.summingLong(TimeUsage.OfProcess::work)));
        return ratio(
                total(TimeUsage.OfProcess::work),
                shares.values().stream().mapToDouble(Long::doubleValue).max().orElse(0));
    }

    private double total(ToDoubleFunction<TimeUsage.OfProcess> part) {
        return usage.processes().stream().mapToDouble(part).sum();
    }

    private static double ratio(double dividend, double divisor) {
        return divisor == 0 ? Double.NaN : dividend / divisor;
    }
}
