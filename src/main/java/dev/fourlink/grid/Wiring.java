package dev.fourlink.grid;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.GridView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Links laid one by one. */
final class Wiring {
    static final int LINKS_A_CHIP = GridView.LINKS_A_CHIP;

    private final int[] used;
    private final int[] sockets;
    private final List<Link> laid = new ArrayList<>();
    private final Distances distances = new Distances(this);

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
        firstCutOff().ifPresent(processor -> {
            throw new BadInputException("no links lead from processor 0 to processor " + processor
                    + "; a wiring must be connected, and processors count from 0");
        });
    }

    /** The lowest processor to which no links lead from processor 0. */
    OptionalInt firstCutOff() {
        return IntStream.range(1, processors())
                .filter(processor -> distance(processor, 0) == Distances.UNKNOWN)
                .findFirst();
    }

    IntStream neighbours(int processor) {
        return Arrays.stream(sockets, processor * LINKS_A_CHIP, processor * LINKS_A_CHIP + used[processor]);
    }

    int distance(int from, int to) {
        return distances.between(from, to);
    }

    private void plug(int processor, int other) {
        if (used[processor] == LINKS_A_CHIP) {
            throw new BadInputException("processor " + processor + " would have a fifth link, to processor " + other
                    + "; a transputer has four, and these already go to "
                    + neighbours(processor).boxed().toList());
        }
        sockets[processor * LINKS_A_CHIP + used[processor]++] = other;
    }
}
