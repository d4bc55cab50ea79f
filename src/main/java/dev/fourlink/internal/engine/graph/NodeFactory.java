package dev.fourlink.internal.engine.graph;

import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.NodeSpecView;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;

/** Makes the nodes that a model describes. */
public final class NodeFactory {
    private NodeFactory() {}

    /** The node's behaviour, afresh. */
    public static Node newNode(NodeSpec spec) {
        return (Node) Internals.of(spec, NodeSpecView.class).factory().get();
    }

    /** How many servers the node has: what its description says, or failing that what it says itself. */
    public static int servers(NodeSpec spec, Node node) {
        return Internals.of(spec, NodeSpecView.class).servers().orElseGet(node::servers);
    }
}
