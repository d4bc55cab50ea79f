package dev.fourlink.internal.engine.graph;

import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.NodeSpecView;
import dev.fourlink.internal.resume.Fallback;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;

/** Makes the nodes that a model describes. */
public final class NodeFactory {
    private NodeFactory() {}

    /** The node's behaviour, afresh. */
    public static Node newNode(NodeSpec spec) {
        var node = (Node) Internals.of(spec, NodeSpecView.class).factory().get();
        Fallback.beforeCalling(node, node instanceof Node.Resumable<?> ? Node.Resumable.class : Node.class);
        return node;
    }

    /** How many servers the node has: what its description says, or failing that what it says itself. */
    public static int servers(NodeSpec spec, Node node) {
        return Internals.of(spec, NodeSpecView.class).servers().orElseGet(node::servers);
    }
}
