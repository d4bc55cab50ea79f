package dev.fourlink.internal.placing;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/**
 * A network as a {@link Placement} sees it. Processes are referred to by their position in the list.
 *
 * @param processes in the order they were declared
 * @param channels in the order they were declared
 */
public record ProcessGraph(List<Vertex> processes, List<Edge> channels) {
    public ProcessGraph {
        processes = List.copyOf(processes);
        channels = List.copyOf(channels);
    }

    /** The process that this one moves with: the first along its leaders that is pinned, or else the last. */
    public int head(int process, IntPredicate pinned) {
        int head = process;
        while (!pinned.test(head) && processes.get(head).leader() != head) {
            head = processes.get(head).leader();
        }
        return head;
    }

    /**
     * A process.
     *
     * @param name its name
     * @param pin the processor that the network puts it on, if any
     * @param leader the process it is declared beside, or itself
     */
    public record Vertex(String name, OptionalInt pin, int leader) {}

    /**
     * A channel.
     *
     * @param name its name
     * @param writer the process at its output end
     * @param reader the process at its input end
     */
    public record Edge(String name, int writer, int reader) {}
}
