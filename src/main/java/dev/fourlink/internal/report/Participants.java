package dev.fourlink.internal.report;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.RunListener;
import dev.fourlink.internal.placing.ProcessGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who is in a run, and who talks to whom. A <em>group</em> is a box in the picture: a process, with the numbered
 * branches of its PARs. Each is known by its place in its list.
 */
final class Participants {
    /**
     * A network can start processes and make channels without end. Later ones count as their parent, and as one
     * channel.
     */
    private static final int MOST_ADDED_WHILE_RUNNING = 5000;

    private static final Pattern NUMBERED = Pattern.compile(".*/\\d+");

    record Group(int id, String name, int processor) {}

    record Member(int id, String name, Group group) {}

    /** A channel between two groups, with its totals for the whole run. */
    static final class Edge {
        final int id;
        final String channel;
        final Group from;
        final Group to;
        final Map<RunListener.Purpose, Long> counts = new EnumMap<>(RunListener.Purpose.class);

        private Edge(int id, String channel, Group from, Group to) {
            this.id = id;
            this.channel = channel;
            this.from = from;
            this.to = to;
        }
    }

    private record Ends(String channel, int from, int to) {}

    final List<Group> groups = new ArrayList<>();
    final List<Member> members = new ArrayList<>();
    final List<Edge> edges = new ArrayList<>();

    /** On a grid, the nanoseconds of work that each group has done. Every group that has run there is a key. */
    final Map<Group, Long> work = new HashMap<>();

    private final Map<String, Member> byName = new HashMap<>();
    private final Map<Ends, Edge> byEnds = new HashMap<>();

    /** For each process that came when there was no more room, the member that it counts as. */
    private final Map<Proc, Member> late = new WeakHashMap<>();

    private int mostMembers = MOST_ADDED_WHILE_RUNNING;
    private int mostEdges = MOST_ADDED_WHILE_RUNNING;

    void declare(List<Proc> processes, ProcessGraph graph) {
        mostMembers += 4 * processes.size();
        mostEdges += 4 * graph.channels().size();
        List<Group> declared =
                processes.stream().map(process -> player(process).group).toList();
        graph.channels()
                .forEach(channel ->
                        edge(channel.name(), declared.get(channel.writer()), declared.get(channel.reader())));
    }

    Member player(Proc process) {
        var outermostFirst = new ArrayDeque<Proc>(0);
        Member member = null;
        for (Proc at = process; at != null && member == null; at = at.parent()) {
            member = byName.getOrDefault(at.name(), late.get(at));
            if (member == null) {
                outermostFirst.push(at);
            }
        }
        for (Proc newcomer : outermostFirst) {
            member = admit(newcomer, member);
        }
        return Objects.requireNonNull(member);
    }

    Optional<Member> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    Edge edge(String channel, Group from, Group to) {
        var ends = new Ends(channel, from.id, to.id);
        Ends kept = edges.size() < mostEdges || byEnds.containsKey(ends)
                ? ends
                : new Ends("(other channels)", from.id, to.id);
        return byEnds.computeIfAbsent(kept, _ -> {
            edges.add(new Edge(edges.size(), kept.channel, from, to));
            return edges.getLast();
        });
    }

    private Member admit(Proc process, @Nullable Member parent) {
        if (members.size() < mostMembers) {
            String name = process.name();
            return add(
                    name,
                    parent != null && NUMBERED.matcher(name).matches() ? parent.group : null,
                    process.processor());
        }
        Member standIn = parent == null ? add("(others)", null, process.processor()) : parent;
        late.put(process, standIn);
        return standIn;
    }

    private Member add(String name, @Nullable Group partOf, int processor) {
        return byName.computeIfAbsent(name, _ -> {
            if (partOf == null) {
                groups.add(new Group(groups.size(), name, processor));
            }
            members.add(new Member(members.size(), name, partOf == null ? groups.getLast() : partOf));
            return members.getLast();
        });
    }
}
