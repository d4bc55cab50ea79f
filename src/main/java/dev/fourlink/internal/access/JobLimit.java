package dev.fourlink.internal.access;

import java.util.List;
import java.util.Set;

/**
 * The most jobs that may be in one node, or in a group of them.
 *
 * @param name of the node or the group
 * @param isGroup whether a job that moves among its nodes keeps its place
 * @param classes those that it counts, or none for all
 * @param blocks whether a job that finds it full waits in its sender, rather than being dropped
 */
public record JobLimit(
        String name, boolean isGroup, List<String> nodes, Set<String> classes, int capacity, boolean blocks) {
    public boolean counts(String jobClass) {
        return classes.isEmpty() || classes.contains(jobClass);
    }
}
