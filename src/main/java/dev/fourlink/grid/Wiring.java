package dev.fourlink.grid;

import dev.fourlink.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Links laid one by one. Distances are worked out for a destination when it is first asked about. */
final class Wiring {
    static final int LINKS_A_CHIP = 4;

    private final int[] used;
    private final int[] sockets;
    private final List<Link> laid = new ArrayList<>();
    private final Map<Integer, int[]> distancesTo = new ConcurrentHashMap<>();

    Wiring(int processors) {
        used = new int[processors];
        sockets = new int[processors * LINKS_A_CHIP];
    }

    int processors() {
        return used.length;
    }

    Wiring add(Link link) {
        if (link.a() == link.b()) {
            throw new BadInputException("a link joins two processors, not processor " + link.a() + " to itself");
        }
        for (int end : List.of(link.a(), link.b())) {
            if (end < 0 || end >= processors()) {
                throw new BadInputException(
                        "there is no processor " + end + "; they count from 0 to " + (processors() - 1));
            }
        }
        plug(link.a(), link.b());
        plug(link.b(), link.a());
        laid.add(link);
        return this;
    }

    List<Link> laid() {
        return laid;
    }

    void requireConnected() {
        for (int processor = 1; processor < processors(); processor++) {
            if (distance(processor, 0) < 0) {
                throw new BadInputException("no links lead from processor 0 to processor " + processor
                        + "; a wiring must be connected, and processors count from 0");
            }
        }
    }

    IntStream neighbours(int processor) {
        return Arrays.stream(sockets, processor * LINKS_A_CHIP, processor * LINKS_A_CHIP + used[processor]);
    }

    int distance(int from, int to) {
        return distancesTo.computeIfAbsent(to, this::search)[from];
    }

    private void plug(int processor, int other) {
        if (used[processor] == LINKS_A_CHIP) {
            throw new BadInputException("processor " + processor + " would have a fifth link, to processor " + other
                    + "; a transputer has four, and these already go to "
                    + neighbours(processor).boxed().toList());
        }
        sockets[processor * LINKS_A_CHIP + used[processor]++] = other;
    }

    private int[] search(int origin) {
        var distances = new int[processors()];
        Arrays.fill(distances, -1);
        distances[origin] = 0;
        var frontier = new ArrayDeque<>(List.of(origin));
        while (!frontier.isEmpty()) {
            int at = frontier.remove();
            neighbours(at).filter(next -> distances[next] < 0).forEach(next -> {
                distances[next] = distances[at] + 1;
                frontier.add(next);
            });
        }
        return distances;
    }
}
