package dev.fourlink.internal.output;

import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.Result;
import java.util.List;

/**
 * All a model's figures, for the tables and charts that one run and replications share.
 *
 * @param nodes in the model's order
 * @param areMeans whether they come from replications
 */
record ModelFigures(Model model, List<OfNode> nodes, Figures system, boolean areMeans) {
    record OfNode(NodeSpec spec, Figures figures) {
        String name() {
            return spec.name();
        }

        /** Whether it has servers, so that a share of their time means something. */
        boolean serves() {
            return spec.type() == NodeSpec.Type.SERVER || spec.type() == NodeSpec.Type.CUSTOM;
        }
    }

    static ModelFigures of(Result result) {
        return new ModelFigures(
                result.model(),
                result.model().nodes().stream()
                        .map(node -> new OfNode(node, RunFigures.ofNode(result.figures(node.name()))))
                        .toList(),
                RunFigures.ofSystem(result.system()),
                false);
    }

    boolean hasSeveralClasses() {
        return system.classes().size() > 1;
    }

    /** Those of these figures that are above zero at some node. */
    List<Figure> seenAtNodes(List<Figure> figures) {
        return figures.stream()
                .filter(figure -> nodes.stream().anyMatch(node -> node.figures.value(figure) > 0))
                .toList();
    }
}
