package dev.fourlink.internal.tasks;

import java.util.List;

/** Tasks and what they send each other in one round, in a file's own units. An undirected edge is two arcs. */
record WeightedGraph(List<Task> tasks, List<Arc> arcs) {
    record Task(String name, double weight) {}

    /** The tasks are given by their positions. */
    record Arc(int from, int to, double weight) {}
}
