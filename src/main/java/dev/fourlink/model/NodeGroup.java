package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A limit on the jobs in several nodes together. A job keeps its place while it moves among them. Immutable: each
 * method returns a changed copy, and throws {@link BadInputException} for a value out of range.
 */
public final class NodeGroup {
    final JobLimit limit;

    private NodeGroup(JobLimit limit) {
        this.limit = limit;
    }

    /** At most this many jobs may be in these nodes. One that comes when they are full is dropped. */
    public static NodeGroup of(String name, int capacity, String... nodes) {
        Quantities.positive("capacity", capacity);
        if (nodes.length == 0) {
            throw new BadInputException("a group needs at least one node");
        }
        List<String> sorted = Stream.of(nodes).distinct().sorted().toList();
        return new NodeGroup(new JobLimit(Names.require("group", name), true, sorted, Set.of(), capacity, false));
    }

    /** Only jobs of these classes are counted, or kept out. */
    public NodeGroup classes(String... classes) {
        if (classes.length == 0) {
            throw new BadInputException("list at least one class, or leave 'classes' out to count every job");
        }
        var counted = new TreeSet<String>();
        Stream.of(classes).forEach(jobClass -> counted.add(Names.require("class", jobClass)));
        return with(Collections.unmodifiableSet(counted), limit.blocks());
    }

    /** As {@link NodeSpec#blockWhenFull}. */
    public NodeGroup blockWhenFull() {
        return with(limit.classes(), true);
    }

    @Override
    public String toString() {
        return "group " + Excerpts.quoted(limit.name());
    }

    private NodeGroup with(Set<String> classes, boolean blocks) {
        return new NodeGroup(new JobLimit(limit.name(), true, limit.nodes(), classes, limit.capacity(), blocks));
    }
}
