package dev.fourlink.model;

import dev.fourlink.model.Visits.Visit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What can become of a copy that comes to each node: the matches at which it can be held, and the ways in which it can
 * miss them all. Splits and matches pair off as brackets do, so a copy that is split again goes on from the match of
 * that inner split. Each fate only grows, and only a few times, so the search is linear.
 */
final class Fates {
    /** What a copy can meet before a match. */
    enum Sight {
        SINK,
        ENDLESS_LOOP,
        /** A user's node, or routes by class after one, which could do anything. */
        UNKNOWN,
        /** A route in sequence, which can keep copies in step on their way to several matches. */
        TURNS
    }

    static final class Fate {
        /** Two are enough to show that there are several. */
        private static final int MOST_MATCHES = 2;

        final List<Visit> matches = new ArrayList<>(0);
        final Set<Sight> sights = EnumSet.noneOf(Sight.class);

        /** The fates that include this one, and those of the splits whose copies have it. */
        private final List<Fate> includers = new ArrayList<>(0);

        private final List<Fate> splits = new ArrayList<>(0);

        /** How many of the matches those splits have been joined to. */
        private int joined;

        /** Whether it is sure to be held at a match. */
        boolean isHeld() {
            return !sights.contains(Sight.SINK) && !sights.contains(Sight.ENDLESS_LOOP);
        }
    }

    /** By the visit's number: on coming to it, and on leaving it, which differ only at a match of copies. */
    private final List<Fate> coming = new ArrayList<>();

    private final List<Fate> leaving = new ArrayList<>();
    private final ArrayDeque<Fate> grown = new ArrayDeque<>();

    Fates(Visits visits) {
        for (Visit visit : visits.all()) {
            coming.add(new Fate());
            leaving.add(visit.node.reunites() ? new Fate() : coming.getLast());
        }
        visits.all().forEach(this::begin);
        spread();
        for (Fate fate : coming) {
            if (fate.matches.isEmpty() && !fate.sights.contains(Sight.SINK) && !fate.sights.contains(Sight.UNKNOWN)) {
                see(fate, Set.of(Sight.ENDLESS_LOOP));
            }
        }
        spread();
    }

    Fate of(Visit visit) {
        return coming.get(visit.number);
    }

    private void begin(Visit visit) {
        Fate onward = leaving.get(visit.number);
        if (visit.node.reunites()) {
            of(visit).matches.add(visit);
            grown.add(of(visit));
        }
        if (visit.is(NodeSpec.Type.SINK)) {
            see(onward, Set.of(Sight.SINK));
        } else if (visit.is(NodeSpec.Type.CUSTOM)
                || (visit.jobClass == null && !visit.node.classRoutes().isEmpty())) {
            see(onward, Set.of(Sight.UNKNOWN));
        } else if (visit.is(NodeSpec.Type.SPLIT)) {
            visit.next.forEach(branch -> of(branch).splits.add(onward));
        } else {
            visit.next.forEach(next -> of(next).includers.add(onward));
            if (visit.next.size() > 1 && visit.node.routes().stream().anyMatch(Route::takesTurns)) {
                see(onward, Set.of(Sight.TURNS));
            }
        }
    }

    private void spread() {
        for (Fate fate = grown.poll(); fate != null; fate = grown.poll()) {
            for (Fate includer : fate.includers) {
                include(includer, fate);
            }
            for (Fate split : fate.splits) {
                see(split, fate.sights);
            }
            for (; fate.joined < fate.matches.size(); fate.joined++) {
                Fate reunited = leaving.get(fate.matches.get(fate.joined).number);
                for (Fate split : fate.splits) {
                    reunited.includers.add(split);
                    include(split, reunited);
                }
            }
        }
    }

    private void include(Fate whole, Fate part) {
        see(whole, part.sights);
        for (Visit match : part.matches) {
            if (whole.matches.size() < Fate.MOST_MATCHES && !whole.matches.contains(match)) {
                whole.matches.add(match);
                grown.add(whole);
            }
        }
    }

    private void see(Fate fate, Set<Sight> sights) {
        if (fate.sights.addAll(sights)) {
            grown.add(fate);
        }
    }
}
