package dev.fourlink.model;

import dev.fourlink.model.ClassReachability.Visit;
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
final class CopyOutcomes {
    /** What a copy can meet before a match. */
    enum Encounter {
        SINK,
        ENDLESS_LOOP,
        /** A user's node, or routes by class after one, which could do anything. */
        UNKNOWN,
        /** A route in sequence, which can keep copies in step on their way to several matches. */
        TURNS
    }

    static final class Outcome {
        /** Two are enough to show that there are several. */
        private static final int MOST_MATCHES = 2;

        final List<Visit> matches = new ArrayList<>(0);
        final Set<Encounter> encounters = EnumSet.noneOf(Encounter.class);

        /** The fates that include this one, and those of the splits whose copies have it. */
        private final List<Outcome> includers = new ArrayList<>(0);

        private final List<Outcome> splits = new ArrayList<>(0);

        /** How many of the matches those splits have been joined to. */
        private int joined;

        /** Whether it is sure to be held at a match. */
        boolean isHeld() {
            return !encounters.contains(Encounter.SINK) && !encounters.contains(Encounter.ENDLESS_LOOP);
        }
    }

    /** By the visit's number: on coming to it, and on leaving it, which differ only at a match of copies. */
    private final List<Outcome> coming = new ArrayList<>();

    private final List<Outcome> leaving = new ArrayList<>();
    private final ArrayDeque<Outcome> grown = new ArrayDeque<>();

    CopyOutcomes(ClassReachability visits) {
        for (Visit visit : visits.all()) {
            coming.add(new Outcome());
            leaving.add(visit.node.reunites() ? new Outcome() : coming.getLast());
        }
        visits.all().forEach(this::begin);
        spread();
        for (Outcome outcome : coming) {
            if (outcome.matches.isEmpty()
                    && !outcome.encounters.contains(Encounter.SINK)
                    && !outcome.encounters.contains(Encounter.UNKNOWN)) {
                see(outcome, Set.of(Encounter.ENDLESS_LOOP));
            }
        }
        spread();
    }

    Outcome of(Visit visit) {
        return coming.get(visit.number);
    }

    private void begin(Visit visit) {
        Outcome onward = leaving.get(visit.number);
        if (visit.node.reunites()) {
            of(visit).matches.add(visit);
            grown.add(of(visit));
        }
        if (visit.is(NodeSpec.Type.SINK)) {
            see(onward, Set.of(Encounter.SINK));
        } else if (visit.is(NodeSpec.Type.CUSTOM)
                || (visit.jobClass == null && !visit.node.classRoutes().isEmpty())) {
            see(onward, Set.of(Encounter.UNKNOWN));
        } else if (visit.is(NodeSpec.Type.SPLIT)) {
            visit.next.forEach(branch -> of(branch).splits.add(onward));
        } else {
            visit.next.forEach(next -> of(next).includers.add(onward));
            if (visit.next.size() > 1 && visit.node.routes().stream().anyMatch(Route::takesTurns)) {
                see(onward, Set.of(Encounter.TURNS));
            }
        }
    }

    private void spread() {
        for (Outcome outcome = grown.poll(); outcome != null; outcome = grown.poll()) {
            for (Outcome includer : outcome.includers) {
                include(includer, outcome);
            }
            for (Outcome split : outcome.splits) {
                see(split, outcome.encounters);
            }
            for (; outcome.joined < outcome.matches.size(); outcome.joined++) {
                Outcome reunited = leaving.get(outcome.matches.get(outcome.joined).number);
                for (Outcome split : outcome.splits) {
                    reunited.includers.add(split);
                    include(split, reunited);
                }
            }
        }
    }

    private void include(Outcome whole, Outcome part) {
        see(whole, part.encounters);
        for (Visit match : part.matches) {
            if (whole.matches.size() < Outcome.MOST_MATCHES && !whole.matches.contains(match)) {
                whole.matches.add(match);
                grown.add(whole);
            }
        }
    }

    private void see(Outcome outcome, Set<Encounter> encounters) {
        if (outcome.encounters.addAll(encounters)) {
            grown.add(outcome);
        }
    }
}
