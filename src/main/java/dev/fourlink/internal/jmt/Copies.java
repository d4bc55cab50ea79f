package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The tasks that a fork makes of a job of one class.
 *
 * @param chances for each target that may get any, the chance of each number of them
 */
record Copies(Map<Station, NavigableMap<Integer, Double>> chances) {
    /** A simplified fork ignores its strategies, and any other ignores {@code jobsPerLink}. */
    static Copies of(Station fork, CustomerClass jobClass, RoutingStrategies routing, Remarks remarks) {
        fork.optional("block")
                .filter(block -> block.number() >= 0)
                .ifPresent(block -> remarks.refuse(block.element(), "a limit on the jobs between a fork and its join"));
        var chances = new LinkedHashMap<Station, NavigableMap<Integer, Double>>();
        if (fork.optional("isSimplifiedFork").map(Parameter::truth).orElse(true)) {
            int each = fork.optional("jobsPerLink").map(Parameter::count).orElse(1);
            fork.targets.forEach(target -> chances.put(target, new TreeMap<>(Map.of(each, 1.0))));
        } else {
            Parameter strategy = fork.required("ForkStrategy").of(jobClass);
            if (strategy.kind().equals("ProbabilitiesFork")) {
                for (Parameter path : strategy.items()) {
                    List<Parameter> branch = path.parts(2).getFirst().parts(2);
                    chances.put(
                            routing.target(fork, branch.getFirst()),
                            numbers(
                                    branch.getLast().probability(),
                                    path.parts(2).getLast()));
                }
            } else {
                remarks.refuse(strategy.element(), describe(strategy.kind()));
                fork.targets.forEach(target -> chances.put(target, new TreeMap<>(Map.of(1, 1.0))));
            }
        }
        chances.values().removeIf(numbers -> numbers.keySet().stream().allMatch(number -> number == 0));
        if (chances.isEmpty()) {
            remarks.refuse(fork.element, "a fork that never makes a task of " + jobClass);
        }
        return new Copies(chances);
    }

    /** The fewest tasks of a job that has any. */
    long fewest() {
        long certain =
                chances.values().stream().mapToLong(NavigableMap::firstKey).sum();
        return certain > 0
                ? certain
                : chances.values().stream()
                        .mapToLong(numbers -> numbers.tailMap(1, true).firstKey())
                        .min()
                        .orElse(0);
    }

    /** A branch that is not taken gets none. */
    private static NavigableMap<Integer, Double> numbers(double taken, Parameter entries) {
        var numbers = new TreeMap<>(Map.of(0, ModelText.complement(taken)));
        for (Parameter entry : entries.parts()) {
            List<Parameter> parts = entry.parts(2);
            numbers.merge(parts.getFirst().count(), taken * parts.getLast().probability(), Double::sum);
        }
        numbers.values().removeIf(chance -> chance == 0);
        if (Math.abs(numbers.values().stream().mapToDouble(chance -> chance).sum() - 1) > 0.001) {
            throw entries.element().error("the probabilities of a branch's numbers of tasks must sum to 1");
        }
        return numbers;
    }

    private static String describe(String strategy) {
        return switch (strategy) {
            case "CombFork" -> "a fork to a random subset of its branches";
            case "ClassSwitchFork", "MultiBranchClassSwitchFork" -> "a fork that changes its tasks' classes";
            default -> "the fork strategy " + Excerpts.quoted(strategy);
        };
    }
}
