package dev.fourlink.study;

import dev.fourlink.internal.algorithms.StretchMeans;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.JobEvent;
import dev.fourlink.simulation.QueueEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The number of jobs at a model's servers through one pilot run. To bound the memory, those of a large model are
 * counted in groups of neighbours.
 */
final class JobsOverTime {
    private static final int STRETCHES = 200;
    private static final int MOST_GROUPS = 256;

    private final List<String> servers;
    private final int groupSize;
    private final List<StretchMeans> groups = new ArrayList<>();
    private final Map<String, StretchMeans> groupOf = new HashMap<>();

    JobsOverTime(Model model, double length) {
        servers = model.nodes().stream()
                .filter(node -> node.type() == NodeSpec.Type.SERVER)
                .map(NodeSpec::name)
                .toList();
        groupSize = Math.ceilDiv(servers.size(), MOST_GROUPS);
        for (String server : servers) {
            if (groupOf.size() % groupSize == 0) {
                groups.add(new StretchMeans(length, STRETCHES));
            }
            groupOf.put(server, groups.getLast());
        }
    }

    void add(JobEvent event) {
        change(event.node(), event.time(), event.kind() == JobEvent.Kind.ARRIVE ? 1 : -1);
    }

    void add(QueueEvent event) {
        if (event.kind() != QueueEvent.Kind.START) {
            change(event.node(), event.time(), -1);
        }
    }

    int groups() {
        return groups.size();
    }

    double[] means(int group) {
        return groups.get(group).means();
    }

    String name(int group) {
        return Excerpts.quoted(servers.get(group * groupSize)) + (groupSize > 1 ? " and the servers after it" : "");
    }

    private void change(String node, double time, int jobs) {
        StretchMeans group = groupOf.get(node);
        if (group != null) {
            group.change(time, jobs);
        }
    }
}
