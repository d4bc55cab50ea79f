package dev.fourlink.internal.explore;

import dev.fourlink.internal.states.StateDiagram;

/** What came of asking for a network's whole graph of states. */
public sealed interface DiagramResult {
    record Whole(StateDiagram diagram) implements DiagramResult {}

    /** There is none, for this reason, which is a clause. */
    record None(String reason) implements DiagramResult {}
}
