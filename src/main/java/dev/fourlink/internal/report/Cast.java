package dev.fourlink.internal.report;

import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Witness;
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
 * Who is in a run, and who talks to whom. An <em>actor</em> is a box in the picture: a process, with the numbered branches of its PARs. Each is known by its
 * place in its list.
 */
final class Cast {
    /** A network can start processes and make channels without end. Later ones count as their parent, and as one channel. */
    private static final int MOST_ADDED_WHILE_RUNNING = 5000;

    private static final Pattern NUMBERED = Pattern.compile(".*/\\d+");

    record Actor(int id, String name, int processor) {}

    record Player(int id, String name, Actor actor) {}

    /** A channel between two actors, with its totals for the whole run. */
    static final class Edge {
        final int id;
        final String channel;
        final Actor from;
        final Actor to;
        final Map<Witness.Purpose, Long> counts = new EnumMap<>(Witness.Purpose.class);

        private Edge(int id, String channel, Actor from, Actor to) {
            this.id = id;
            this.channel = channel;
            this.from = from;
            this.to = to;
        }
    }

    private record Ends(String channel, int from, int to) {}

    final List<Actor> actors = new ArrayList<>();
    final List<Player> players = new ArrayList<>();
    final List<Edge> edges = new ArrayList<>();
    private final Map<String, Player> byName = new HashMap<>();
    private final Map<Ends, Edge> byEnds = new HashMap<>();

    /** For each process that came when there was no more room, the player that it counts as. */
    private final Map<Proc, Player> late = new WeakHashMap<>();

    private int mostPlayers = MOST_ADDED_WHILE_RUNNING;
    private int mostEdges = MOST_ADDED_WHILE_RUNNING;

    void declare(List<Proc> processes, ProcessGraph graph) {
        mostPlayers += 4 * processes.size();
        mostEdges += 4 * graph.channels().size();
        List<Actor> declared =
                processes.stream().map(process -> player(process).actor).toList();
        graph.channels()
                .forEach(channel ->
                        edge(channel.name(), declared.get(channel.writer()), declared.get(channel.reader())));
    }

    Player player(Proc process) {
        var outermostFirst = new ArrayDeque<Proc>(0);
        Player player = null;
        for (Proc at = process; at != null && player == null; at = at.parent()) {
            player = byName.getOrDefault(at.name(), late.get(at));
            if (player == null) {
                outermostFirst.push(at);
            }
        }
        for (Proc newcomer : outermostFirst) {
            player = admit(newcomer, player);
        }
        return Objects.requireNonNull(player);
    }

    Optional<Player> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    Edge edge(String channel, Actor from, Actor to) {
        var ends = new Ends(channel, from.id, to.id);
        Ends kept = edges.size() < mostEdges || byEnds.containsKey(ends)
                ? ends
                : new Ends("(other channels)", from.id, to.id);
        return byEnds.computeIfAbsent(kept, _ -> {
            edges.add(new Edge(edges.size(), kept.channel, from, to));
            return edges.getLast();
        });
    }

    private Player admit(Proc process, @Nullable Player parent) {
        if (players.size() < mostPlayers) {
            String name = process.name();
            return add(
                    name,
                    parent != null && NUMBERED.matcher(name).matches() ? parent.actor : null,
                    process.processor());
        }
        Player standIn = parent == null ? add("(others)", null, process.processor()) : parent;
        late.put(process, standIn);
        return standIn;
    }

    private Player add(String name, @Nullable Actor partOf, int processor) {
        return byName.computeIfAbsent(name, _ -> {
            if (partOf == null) {
                actors.add(new Actor(actors.size(), name, processor));
            }
            players.add(new Player(players.size(), name, partOf == null ? actors.getLast() : partOf));
            return players.getLast();
        });
    }
}
