package dev.fourlink.internal.placing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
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

    /** The same, with more processes that are free and have no channels. */
    public ProcessGraph with(Collection<String> names) {
        var all = new ArrayList<>(processes);
        names.forEach(name -> all.add(new Vertex(name, OptionalInt.empty(), all.size())));
        return new ProcessGraph(all, channels);
    }

    /** For each process, the one that it moves with: the first along its leaders that is pinned, or else the last. */
    public int[] heads(IntPredicate pinned) {
        var heads = new int[processes.size()];
        Arrays.setAll(
                heads,
                process ->
                        pinned.test(process) ? process : processes.get(process).leader());
        for (int process = 0; process < heads.length; process++) {
            int head = process;
            while (heads[head] != head) {
                head = heads[head];
            }
            // All on the way now point straight at it, so no chain is walked twice.
            for (int at = process; at != head; ) {
                int next = heads[at];
                heads[at] = head;
                at = next;
            }
        }
        return heads;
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
