package dev.fourlink.model;

import static dev.fourlink.internal.input.Excerpts.quoted;

import dev.fourlink.internal.algorithms.GraphSearches;
import dev.fourlink.model.ClassReachability.Visit;
import dev.fourlink.model.CopyOutcomes.Encounter;
import dev.fourlink.model.CopyOutcomes.Outcome;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Finds the splits whose copies do not all come to one match, and the matches to which no copy comes. */
final class SplitMatchWarnings {
    /** Copies nested this deep are taken to be nested without limit. */
    private static final int DEEP = 8;

    private SplitMatchWarnings() {}

    static List<String> in(ClassReachability visits) {
        var warnings = new WarningList();
        List<Visit> splits = visits.all().stream()
                .filter(visit -> visit.node.splitTargets.size() > 1 && visit.node.copies.isEmpty())
                .toList();
        if (!splits.isEmpty()) {
            var outcomes = new CopyOutcomes(visits);
            var named = new HashSet<NodeSpec>();
            for (Visit split : splits) {
                fault(split, outcomes).filter(_ -> named.add(split.node)).ifPresent(warnings::add);
            }
        }
        for (NodeSpec match : unfed(visits)) {
            warnings.add(match + " never holds a job, as no copy from a split can come to it; put a node of"
                    + " 'type: split' before it, give it 'needs' to match jobs by class, or make it a join");
        }
        return warnings.list();
    }

    private static Optional<Supplier<String>> fault(Visit split, CopyOutcomes outcomes) {
        List<Outcome> branches = split.next.stream().map(outcomes::of).toList();
        if (branches.stream().anyMatch(outcome -> outcome.encounters.contains(Encounter.UNKNOWN))) {
            return Optional.empty();
        }
        Optional<Visit> awaited = branches.stream()
                .filter(outcome -> !outcome.matches.isEmpty())
                .min(Comparator.comparingInt(outcome -> outcome.matches.size() + (outcome.isHeld() ? 0 : 1)))
                .map(outcome -> outcome.matches.getFirst());
        if (awaited.isEmpty()) {
            boolean leave = branches.stream().allMatch(outcome -> outcome.encounters.contains(Encounter.SINK));
            return Optional.of(() -> doubled(split, leave));
        }
        if (branches.stream().allMatch(outcome -> outcome.isHeld() && outcome.encounters.contains(Encounter.TURNS))) {
            return Optional.empty();
        }
        Visit match = awaited.get();
        if (match.node.quorum.isPresent()) {
            return Optional.empty();
        }
        return split.next.stream()
                .filter(branch -> !outcomes.of(branch).isHeld()
                        || !outcomes.of(branch).matches.equals(List.of(match)))
                .findFirst()
                .map(branch -> () -> stranded(split, match, branch, outcomes.of(branch)));
    }

    private static String doubled(Visit split, boolean leave) {
        return split.node + " makes " + split.node.splitTargets.size()
                + " copies of each job and no match reunites them, so "
                + (leave ? "one job completes more than once; " : "each goes on as a job of its own; ")
                + nesting(split, split.next)
                        .or(() -> meeting(split).map(SplitMatchWarnings::matchAt))
                        .orElse("send them all to one node of 'type: match', or use a fork to choose one target");
    }

    private static String matchAt(Visit meeting) {
        return switch (meeting.node.type()) {
            case JOIN, FORK, TRANSFER -> "they meet at " + meeting.node + ", so give that 'type: match'";
            case MATCH -> "they meet at " + meeting.node + ", which reunites copies only if it has no 'needs'";
            case SERVER, SOURCE, SPLIT, SINK, CUSTOM ->
                "put a node of 'type: match' before " + quoted(meeting.node.name()) + ", where they meet";
        };
    }

    private static String stranded(Visit split, Visit match, Visit branch, Outcome outcome) {
        String instead = outcome.matches.stream()
                .filter(other -> other != match)
                .findFirst()
                .map(other -> "go to " + other.node)
                .orElse(outcome.encounters.contains(Encounter.SINK) ? "leave the system" : "go round a loop");
        return match.node + " can hold copies from " + split.node + " for ever, as the one sent to "
                + quoted(branch.node.name()) + " can " + instead + " instead; "
                + nesting(split, List.of(branch)).orElse("route every copy to that one match");
    }

    /** The remedy, if a copy in one of these branches can be split again before it comes to a match. */
    private static Optional<String> nesting(Visit split, List<Visit> branches) {
        Set<Visit> ahead = beforeAMatch(branches);
        if (ahead.contains(split)) {
            return Optional.of("a copy can come back to the split, so send them all to one node of 'type: match'"
                    + " before they go round again");
        }
        return ahead.stream()
                .filter(visit -> visit.is(NodeSpec.Type.SPLIT))
                .findFirst()
                .map(inner -> inner.node + " splits a copy again, and a match reunites only the latest split, so give"
                        + " each split a match of its own, the inner one first");
    }

    /** The first node that the copies of both the first and the last branch can come to. */
    private static Optional<Visit> meeting(Visit split) {
        Set<Visit> shared = beforeAMatch(List.of(split.next.getLast()));
        return beforeAMatch(List.of(split.next.getFirst())).stream()
                .filter(shared::contains)
                .findFirst();
    }

    private static Set<Visit> beforeAMatch(List<Visit> from) {
        return GraphSearches.reach(from, visit -> visit.node.reunites() ? List.of() : visit.next);
    }

    /** Follows how deeply nested a copy can be on coming to each node. */
    private static List<NodeSpec> unfed(ClassReachability visits) {
        if (visits.all().stream().noneMatch(visit -> visit.node.reunites())) {
            return List.of();
        }
        var depths = new int[visits.all().size()];
        var deepened = new ArrayDeque<>(visits.all());
        for (Visit visit = deepened.poll(); visit != null; visit = deepened.poll()) {
            int depth = depthAfter(visit, depths[visit.number]);
            for (Visit next : visit.next) {
                if (depths[next.number] < depth) {
                    depths[next.number] = depth;
                    deepened.addFirst(next);
                }
            }
        }
        var fed = new LinkedHashMap<NodeSpec, Boolean>();
        visits.all().stream()
                .filter(visit -> visit.node.reunites())
                .forEach(visit -> fed.merge(visit.node, depths[visit.number] > 0, Boolean::logicalOr));
        fed.values().removeIf(Boolean::booleanValue);
        return List.copyOf(fed.keySet());
    }

    private static int depthAfter(Visit visit, int depth) {
        if (depth == DEEP || visit.is(NodeSpec.Type.CUSTOM)) {
            return DEEP;
        }
        return visit.is(NodeSpec.Type.SPLIT) ? depth + 1 : visit.node.reunites() ? depth - 1 : depth;
    }
}
