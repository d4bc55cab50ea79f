package dev.fourlink.internal.engine.queueing;

import dev.fourlink.internal.access.QueueRules;
import dev.fourlink.internal.algorithms.RandomChoices;
import dev.fourlink.model.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.random.RandomGenerator;

/**
 * The jobs that wait for a server. Each operation takes at most a time in proportion to the logarithm of its length.
 */
sealed interface WaitingLine {
    static WaitingLine of(QueueRules.Order order, Node.Context context) {
        return switch (order) {
            case FCFS -> new Sorted(new TreeSet<>(Visit.BY_ARRIVAL));
            case LCFS -> new Sorted(new TreeSet<>(Visit.BY_ARRIVAL.reversed()));
            case PRIORITY, PREEMPTIVE -> new Sorted(new TreeSet<>(Visit.BY_PRIORITY));
            case RANDOM -> new Shuffled(new ArrayList<>(), context.random("order"));
            case PS -> throw new IllegalArgumentException("no job waits under processor sharing");
        };
    }

    void add(Visit visit);

    /** Removes the one that is to be served next, which must exist. */
    Visit take();

    void remove(Visit visit);

    /** Adding these to an empty line, in this order, gives the same line. */
    Collection<Visit> visits();

    record Sorted(TreeSet<Visit> visits) implements WaitingLine {
        @Override
        public void add(Visit visit) {
            visits.add(visit);
        }

        @Override
        public Visit take() {
            return visits.removeFirst();
        }

        @Override
        public void remove(Visit visit) {
            visits.remove(visit);
        }
    }

    record Shuffled(List<Visit> visits, RandomGenerator random) implements WaitingLine {
        @Override
        public void add(Visit visit) {
            visit.position = visits.size();
            visits.add(visit);
        }

        @Override
        public Visit take() {
            Visit chosen = visits.get(RandomChoices.below(visits.size(), random));
            remove(chosen);
            return chosen;
        }

        @Override
        public void remove(Visit visit) {
            Visit last = visits.removeLast();
            if (last != visit) {
                last.position = visit.position;
                visits.set(visit.position, last);
            }
        }
    }
}
