package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.RouteView;
import dev.fourlink.internal.input.Excerpts;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Where jobs go when they leave a node. Immutable. A choice is made for each job as it leaves, in order of departure.
 */
public final class Route {
    static {
        Internals.expose(Route.class, route -> new RouteView() {
            @Override
            public IntSupplier chooser(RandomGenerator random) {
                return route.chooser(random);
            }

            @Override
            public Optional<List<?>> form() {
                return route.takesTurns() ? Optional.empty() : Optional.of(List.copyOf(route.shares.values()));
            }

            @Override
            public boolean isShortest() {
                return route.isShortest();
            }
        });
    }

    private enum Rule {
        CHANCE,
        TURNS,
        SHORTEST
    }

    /** The share of jobs that each named target gets, which may be none. For the shortest queue it is a guess. */
    private final Map<String, Double> shares;

    private final List<String> targets;
    private final Rule rule;
    private final Function<RandomGenerator, IntSupplier> chooser;

    private Route(Map<String, Double> shares, Rule rule, Function<RandomGenerator, IntSupplier> chooser) {
        this.rule = rule;
        this.shares = Collections.unmodifiableMap(shares);
        this.chooser = chooser;
        targets = shares.keySet().stream()
                .filter(name -> shares.getOrDefault(name, 0.0) > 0)
                .toList();
    }

    /** Always this target. */
    public static Route to(String target) {
        return new Route(Map.of(target, 1.0), Rule.CHANCE, _ -> () -> 0);
    }

    /**
     * A target drawn at random. The map's order does not matter.
     *
     * @throws BadInputException unless the probabilities sum to 1, within 0.001, and none is negative
     */
    public static Route random(Map<String, Double> probabilities) {
        var shares = new TreeMap<>(probabilities);
        var odds = WeightedChoice.ofProbabilities(
                shares.values().stream().mapToDouble(p -> p).filter(p -> p != 0).toArray());
        return new Route(shares, Rule.CHANCE, random -> () -> odds.draw(random));
    }

    /**
     * These targets in turn, repeated.
     *
     * @throws BadInputException if there are no targets
     */
    public static Route sequence(String... targets) {
        if (targets.length == 0) {
            throw new BadInputException("a sequence needs at least one target");
        }
        var shares = new LinkedHashMap<String, Double>();
        for (String target : targets) {
            shares.merge(target, 1.0 / targets.length, Double::sum);
        }
        var positions = new HashMap<String, Integer>();
        int[] turns = Stream.of(targets)
                .mapToInt(target -> positions.computeIfAbsent(target, _ -> positions.size()))
                .toArray();
        return new Route(shares, Rule.TURNS, _ -> new IntSupplier() {
            private int next;

            @Override
            public int getAsInt() {
                int target = turns[next];
                next = (next + 1) % turns.length;
                return target;
            }
        });
    }

    /**
     * Whichever of these servers holds the fewest jobs, waiting or in service. A tie is broken at random.
     *
     * @throws BadInputException if there are no targets, or one is repeated
     */
    public static Route shortest(String... targets) {
        if (targets.length == 0) {
            throw new BadInputException("a route to the shortest queue needs at least one target");
        }
        var shares = new TreeMap<String, Double>();
        for (String target : targets) {
            if (shares.put(target, 1.0 / targets.length) != null) {
                throw new BadInputException(Excerpts.quoted(target) + " is listed twice; list each queue once");
            }
        }
        return new Route(shares, Rule.SHORTEST, _ -> {
            throw new IllegalStateException("only a run knows which queue is the shortest");
        });
    }

    /** The nodes that a job may go to, each once. */
    public List<String> targets() {
        return targets;
    }

    IntSupplier chooser(RandomGenerator random) {
        return chooser.apply(random);
    }

    boolean takesTurns() {
        return rule == Rule.TURNS;
    }

    boolean isShortest() {
        return rule == Rule.SHORTEST;
    }

    Map<String, Double> shares() {
        return shares;
    }
}
