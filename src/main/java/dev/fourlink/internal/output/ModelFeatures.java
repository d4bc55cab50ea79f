package dev.fourlink.internal.output;

import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.access.ModelView;
import dev.fourlink.internal.access.NodeSpecView;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** What is known before a run about which figures a model can have. */
final class ModelFeatures {
    private ModelFeatures() {}

    static List<JobLimit> limits(Model model) {
        return Internals.of(model, ModelView.class).limits();
    }

    static NodeSpecView view(NodeSpec node) {
        return Internals.of(node, NodeSpecView.class);
    }

    static boolean hasLimitsOrPatience(Model model) {
        return !limits(model).isEmpty()
                || model.nodes().stream()
                        .map(ModelFeatures::view)
                        .anyMatch(node -> node.keepsQueue() && node.queueRules().patience() != null);
    }

    static boolean canBlock(Model model) {
        return limits(model).stream().anyMatch(JobLimit::blocks);
    }

    /** Those that the model names. A user's node may make others. */
    static SortedSet<String> classes(Model model) {
        var classes = new TreeSet<String>();
        model.nodes().forEach(node -> classes.addAll(view(node).classesGiven()));
        return classes;
    }
}
