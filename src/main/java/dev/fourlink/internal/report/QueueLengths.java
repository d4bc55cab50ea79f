package dev.fourlink.internal.report;

import dev.fourlink.internal.algorithms.StretchMeans;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.JobEvent;
import dev.fourlink.simulation.QueueEvent;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The number of jobs at a model's servers, averaged over each of some equal stretches of its time. */
public final class QueueLengths {
    private static final int STRETCHES = 250;
    private static final int MOST_FOLLOWED = 2000;
    private static final int MOST_DRAWN = 4;

    private final double width;
    private final Map<String, StretchMeans> queues = new LinkedHashMap<>();

    public QueueLengths(Model model) {
        width = model.until() / STRETCHES;
        model.nodes().stream()
                .filter(node -> node.type() == NodeSpec.Type.SERVER)
                .limit(MOST_FOLLOWED)
                .forEach(node -> queues.put(node.name(), new StretchMeans(model.until(), STRETCHES)));
    }

    public void add(JobEvent event) {
        change(event.node(), event.time(), event.kind() == JobEvent.Kind.ARRIVE ? 1 : -1);
    }

    /** A job that is dropped, or gives up, has arrived and will never depart. */
    public void add(QueueEvent event) {
        if (event.kind() != QueueEvent.Kind.START) {
            change(event.node(), event.time(), -1);
        }
    }

    private void change(String node, double time, int jobs) {
        StretchMeans queue = queues.get(node);
        if (queue != null) {
            queue.change(time, jobs);
        }
    }

    /** Of the longest queues. Call it once the run is over. */
    public Chart chart() {
        List<Chart.Point> points = queues.entrySet().stream()
                .map(queue -> Map.entry(queue.getKey(), queue.getValue().means()))
                .sorted(Comparator.comparingDouble(
                        queue -> -DoubleStream.of(queue.getValue()).sum()))
                .limit(MOST_DRAWN)
                .flatMap(queue -> IntStream.range(0, STRETCHES)
                        .mapToObj(at -> Chart.Point.of(queue.getKey(), (at + 0.5) * width, queue.getValue()[at])))
                .toList();
        return new Chart(
                queues.size() > MOST_DRAWN ? "The " + MOST_DRAWN + " longest queues" : "Queue lengths",
                "Simulated time",
                "Jobs there, on average",
                Chart.Style.WIDE,
                points);
    }
}
