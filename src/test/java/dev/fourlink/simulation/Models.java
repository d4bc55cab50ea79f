package dev.fourlink.simulation;

import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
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

    /** What no protocol may change, but for the mean time in the system, which TEXS cannot know. */
    static List<Object> findings(Result result) {
        List<Long> dropped =
                result.nodes().keySet().stream().map(result::dropped).toList();
        return List.of(result.digest(), result.nodes(), dropped, result.completed(), result.drained());
    }
}
