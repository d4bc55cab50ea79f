package dev.fourlink.internal.engine.graph;

import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.NodeSpecView;
import dev.fourlink.internal.engine.queueing.QueueNode;
import dev.fourlink.internal.engine.queueing.QuorumMatch;
import dev.fourlink.internal.resume.Fallback;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;

/** Makes the nodes that a model describes. */
public final class NodeFactory {
    private NodeFactory() {}

    /** The behaviour, afresh, of a node that no other needs to see into. */
    public static Node newNode(NodeSpec spec) {
        return newNode(spec, false);
    }

    /** A server that is {@code watched} keeps its jobs until they leave, so that others can count them. */
    public static Node newNode(NodeSpec spec, boolean watched) {
        NodeSpecView view = view(spec);
        if (view.keepsQueue() || (watched && spec.type() == NodeSpec.Type.SERVER)) {
            return new QueueNode(view.queueRules());
        }
        if (view.quorum().isPresent()) {
            return new QuorumMatch(view.quorum().getAsInt());
        }
        var node = (Node) view.newNode();
        Fallback.beforeCalling(node, node instanceof Node.Resumable<?> ? Node.Resumable.class : Node.class);
        return node;
    }

    /** How many servers the node has: what its description says, or failing that what it says itself. */
    public static int servers(NodeSpec spec, Node node) {
        return view(spec).servers().orElseGet(node::servers);
    }

    public static NodeSpecView view(NodeSpec spec) {
        return Internals.of(spec, NodeSpecView.class);
    }
}
