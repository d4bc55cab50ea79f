package dev.fourlink.internal.protocol;

import dev.fourlink.internal.nodes.Workings;
import dev.fourlink.model.Route;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fork behind a node: chooses where each of its departures goes. It stands apart from the {@link Station}, so that a
 * protocol can run the two in different processes. It must be given the departures in order.
 */
final class Router {
    /** A route's series of targets, and how far along it is. */
    private static final class Choices {
        private final IntSupplier targets;
        private long made;

        Choices(IntSupplier targets) {
            this.targets = targets;
        }

        int next() {
            made++;
            return targets.getAsInt();
        }
    }

    private final @Nullable Choices otherwise;
    private final Map<String, Choices> byClass = new HashMap<>();

    Router(Plan plan, Plan.Vertex node) {
        otherwise = ofDefaultRoute(plan, node).map(Choices::new).orElse(null);

        node.spec()
                .classRoutes()
                .forEach((jobClass, route) ->
                        byClass.put(jobClass, new Choices(chooser(plan, node, route, "#route " + jobClass))));
    }

    /** The targets of the jobs whose class has no route of its own, in turn. */
    static Optional<IntSupplier> ofDefaultRoute(Plan plan, Plan.Vertex node) {
        return node.spec().defaultRoute().map(route -> chooser(plan, node, route, "#route"));
    }

    /** The number of the node that this departure, which has no target yet, goes to. */
    int target(Event departure) {

        Choices own = byClass.isEmpty()
                ? null
                : byClass.get(Objects.requireNonNull(departure.job).jobClass());
        return (own != null ? own : Objects.requireNonNull(otherwise)).next();
    }

    /** The position of each route's stream. */
    long[] save() {
        return routes().stream().mapToLong(route -> route.made).toArray();
    }

    void restore(long[] positions) {
        List<Choices> routes = routes();
        for (int at = 0; at < positions.length; at++) {
            while (routes.get(at).made < positions[at]) {
                routes.get(at).next();
            }
        }
    }

    private List<Choices> routes() {
        return Stream.concat(Stream.ofNullable(otherwise), new TreeMap<>(byClass).values().stream())
                .toList();
    }

    private static IntSupplier chooser(Plan plan, Plan.Vertex node, Route route, String purpose) {
        int[] targets = route.targets().stream()
                .mapToInt(name -> plan.node(name).number())
                .toArray();
        if (targets.length == 1) {
            return () -> targets[0];
        }
        IntSupplier choices = Workings.chooser(route, Streams.of(plan.model().seed(), node.name(), purpose));
        return () -> targets[choices.getAsInt()];
    }
}
