package dev.fourlink.internal.report;

import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.JobEvent;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The number of jobs at a model's servers, averaged over each of some equal stretches of its time. */
public final class QueueLengths implements Consumer<JobEvent> {
    private static final int STRETCHES = 250;
    private static final int MOST_FOLLOWED = 2000;
    private static final int MOST_DRAWN = 4;

    private final double width;
    private final Map<String, Queue> queues = new LinkedHashMap<>();

    private final class Queue {
        final double[] areas = new double[STRETCHES];
        long jobs;
        double since;
        int stretch;

        void reach(double time) {
            for (; stretch < STRETCHES - 1 && time > (stretch + 1) * width; stretch++) {
                areas[stretch] += (double) jobs * ((stretch + 1) * width - since);
                since = (stretch + 1) * width;
            }
            areas[stretch] += (double) jobs * (time - since);
            since = time;
        }
    }

    public QueueLengths(Model model) {
        width = model.until() / STRETCHES;
        model.nodes().stream()
                .filter(node -> node.type() == NodeSpec.Type.SERVER)
                .limit(MOST_FOLLOWED)
                .forEach(node -> queues.put(node.name(), new Queue()));
    }

    @Override
    public void accept(JobEvent event) {
        Queue queue = queues.get(event.node());
        if (queue != null) {
            queue.reach(event.time());
            queue.jobs += event.kind() == JobEvent.Kind.ARRIVE ? 1 : -1;
        }
    }

    /** Of the longest queues. Call it once the run is over. */
    public Chart chart() {
        queues.values().forEach(queue -> queue.reach(width * STRETCHES));
        List<Chart.Point> points = queues.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        queue -> -DoubleStream.of(queue.getValue().areas).sum()))
                .limit(MOST_DRAWN)
                .flatMap(queue -> IntStream.range(0, STRETCHES)
                        .mapToObj(at ->
                                Chart.Point.of(queue.getKey(), (at + 0.5) * width, queue.getValue().areas[at] / width)))
                .toList();
        return new Chart(
                queues.size() > MOST_DRAWN ? "The " + MOST_DRAWN + " longest queues" : "Queue lengths",
                "Simulated time",
                "Jobs there, on average",
                Chart.Style.WIDE,
                points);
    }
}
