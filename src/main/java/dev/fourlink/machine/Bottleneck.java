package dev.fourlink.machine;

import dev.fourlink.grid.Activity;
import dev.fourlink.grid.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts into words which processor or link holds most of the critical path, and whether it is saturated or only waited
 * for.
 */
final class Bottleneck {
    /** Something that is busy for less of the run than this is not what limits it alone. */
    private static final double SATURATED = 0.6;

    /** Processors are evenly balanced up to this imbalance. */
    private static final double EVEN = 1.02;

    /** A processor, or a link. */
    private record Place(OptionalInt processor, Optional<Link> link) {}

    private final GridUsage usage;
    private final Map<String, Long> startedWork;
    private final double elapsed;

    Bottleneck(GridUsage usage, Map<String, Long> startedWork, long elapsed) {
        this.startedWork = startedWork;
        this.usage = usage;
        this.elapsed = (double) elapsed;
    }

    String sentence() {
        var byPlace = new LinkedHashMap<Place, List<GridUsage.Stretch>>();
        var waits = new ArrayList<GridUsage.Stretch>();
        for (GridUsage.Stretch stretch : usage.criticalPath()) {
            (stretch.activity() == Activity.TIMER
                            ? waits
                            : byPlace.computeIfAbsent(
                                    new Place(stretch.processor(), stretch.link()), _ -> new ArrayList<>()))
                    .add(stretch);
        }
        if (share(waits) > 0.5) {
            GridUsage.Stretch longest = longest(waits);
            return "Timers set the pace: waiting for them is %s of the critical path, most of all in '%s' on processor %s."
                    .formatted(
                            percent(share(waits)),
                            longest.process().orElseThrow(),
                            longest.processor().orElseThrow());
        }
        return byPlace.entrySet().stream()
                .max(Comparator.comparingDouble(place -> share(place.getValue())))
                .map(place -> describe(place.getKey(), place.getValue()))
                .orElse("No processor or link is a bottleneck: the run took no time.");
    }

    private String describe(Place place, List<GridUsage.Stretch> stretches) {
        String name = place.link()
                .map(link -> "link " + link.a() + "-" + link.b())
                .orElseGet(() -> "processor " + place.processor().orElseThrow());
        double busy = busy(place);
        if (busy >= SATURATED && place.link().isEmpty() && usage.isr1() > 1 && usage.imbalance() <= EVEN) {
            return "Evenly balanced: no processor has more to do than another, and the busiest is busy for %s of the run."
                    .formatted(percent(IntStream.range(0, usage.processors().size())
                            .mapToDouble(number -> busy(new Place(OptionalInt.of(number), Optional.empty())))
                            .max()
                            .orElseThrow()));
        }
        String facts = "it holds %s of the critical path%s, and is busy for %s of the run"
                .formatted(percent(share(stretches)), mostly(longest(stretches)), percent(busy));
        return busy >= SATURATED
                ? "The bottleneck is " + name + ": " + facts + "." + hint(longest(stretches))
                : "Processes mostly wait for each other, and most of all for " + name + ": " + facts + ".";
    }

    /** What a process starts stays with it, which is easily overlooked. */
    private String hint(GridUsage.Stretch longest) {
        String family = longest.process().orElse("") + "/";
        List<Map.Entry<String, Long>> started = startedWork.entrySet().stream()
                .filter(each -> each.getKey().startsWith(family))
                .toList();
        long work = started.stream().mapToLong(Map.Entry::getValue).sum();
        return usage.isr1() > 1 && started.size() > 1 && work > longest.time().toNanos() / 2
                ? " Most of that work is in %d processes that it starts, such as '%s', which map or a placement can move."
                        .formatted(started.size(), started.getFirst().getKey())
                : "";
    }

    private static String mostly(GridUsage.Stretch stretch) {
        String process = "'" + stretch.process().orElse("") + "'";
        return switch (stretch.activity()) {
            case WORK -> ", led by work in " + process;
            case PROTOCOL -> ", led by the protocol's steps in " + process;
            case KERNEL -> ", led by kernel instructions in " + process;
            case FORWARDING -> ", led by forwarding";
            case LINK, TIMER -> "";
        };
    }

    private double busy(Place place) {
        Stream<Duration> times = place.link().isEmpty()
                ? Stream.of(
                        usage.processors().get(place.processor().orElseThrow()).busy())
                : usage.links().stream()
                        .filter(load -> load.link().equals(place.link().orElseThrow()))
                        .flatMap(load -> Stream.of(load.busyAToB(), load.busyBToA()));
        return (double) times.max(Comparator.naturalOrder()).orElseThrow().toNanos() / elapsed;
    }

    private double share(List<GridUsage.Stretch> stretches) {
        return stretches.stream()
                        .mapToDouble(stretch -> (double) stretch.time().toNanos())
                        .sum()
                / elapsed;
    }

    private static GridUsage.Stretch longest(List<GridUsage.Stretch> stretches) {
        return Collections.max(stretches, Comparator.comparing(GridUsage.Stretch::time));
    }

    private static String percent(double fraction) {
        return Math.round(100 * fraction) + "%";
    }
}
