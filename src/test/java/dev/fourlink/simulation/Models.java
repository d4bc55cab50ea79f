package dev.fourlink.simulation;

import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Shorthand for tests. */
final class Models {
    private Models() {}

    static Model model(double until, NodeSpec... nodes) {
        Model.Builder builder = Model.builder("test").until(until);
        List.of(nodes).forEach(builder::node);
        return builder.build();
    }

    static NodeStatistics node(Result result, String name) {
        return Objects.requireNonNull(result.nodes().get(name));
    }

    static List<JobEvent> events(Simulation simulation) {
        var events = new ArrayList<JobEvent>();
        simulation.withEvents(events::add).run();
        return events;
    }

    static List<JobEvent> events(Model model, String node, JobEvent.Kind kind) {
        return events(Simulation.of(model)).stream()
                .filter(event -> event.node().equals(node) && event.kind() == kind)
                .toList();
    }

    /** Reads a model file's text. */
    static Model read(Path folder, String yaml) {
        try {
            return Model.read(Files.writeString(folder.resolve("model.yaml"), yaml));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What no protocol may change, but for {@link #findingsOfJobs}. */
    static List<Object> findings(Result result) {
        List<Object> nodes = result.nodes().keySet().stream()
                .<Object>map(name -> values(result.figures(name)))
                .toList();
        return List.of(
                result.digest(),
                result.nodes(),
                nodes,
                result.completed(),
                result.drained(),
                result.blockingDeadlocks());
    }

    /** What needs to know which job is which, as TEXS cannot. */
    static List<Object> findingsOfJobs(Result result) {
        var all = new ArrayList<Object>(List.of(result.meanResponse(), values(result.system())));
        result.system().classes().forEach((jobClass, figures) -> all.add(List.of(jobClass, values(figures))));
        for (String node : result.nodes().keySet()) {
            result.figures(node)
                    .classes()
                    .forEach((jobClass, figures) -> all.add(List.of(node, jobClass, values(figures))));
        }
        return all;
    }

    private static List<Object> values(NodeFigures node) {
        return List.of(
                node.statistics(),
                node.dropped(),
                node.abandoned(),
                node.blocked(),
                node.waitPercentiles().toString(),
                node.responsePercentiles().toString());
    }

    private static List<Object> values(SystemFigures system) {
        return List.of(
                system.completed(),
                system.meanResponse(),
                system.waitPercentiles().toString(),
                system.responsePercentiles().toString());
    }
}
