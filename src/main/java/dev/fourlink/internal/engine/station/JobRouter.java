package dev.fourlink.internal.engine.station;

import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.RouteView;
import dev.fourlink.internal.algorithms.RandomChoices;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.RandomStreams;
import dev.fourlink.model.Job;
import dev.fourlink.model.Route;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fork behind a node: chooses where each of its departures goes. It stands apart from the {@link Station}, so that
 * a protocol can run the two in different processes. It must be given the departures in order.
 */
public final class JobRouter {
    private static final String DEFAULT_ROUTE = "#route";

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

    /** {@code jobsAt} gives the jobs in each node that a route to the shortest queue compares, by number. */
    public JobRouter(ModelGraph graph, ModelGraph.Vertex node, IntUnaryOperator jobsAt) {
        otherwise = node.spec()
                .defaultRoute()
                .map(route -> new Choices(chooser(graph, node, route, DEFAULT_ROUTE, jobsAt)))
                .orElse(null);

        node.spec()
                .classRoutes()
                .forEach((jobClass, route) ->
                        byClass.put(jobClass, new Choices(chooser(graph, node, route, "#route " + jobClass, jobsAt))));
    }

    /** The stream that routes the jobs whose class has no route of its own. */
    static RandomStreams.Stream defaultStream(ModelGraph graph, ModelGraph.Vertex node) {
        return RandomStreams.of(graph.model().seed(), node.name(), DEFAULT_ROUTE);
    }

    /** The number of the node that this job goes to. */
    public int target(Job job) {
        Choices own = byClass.isEmpty() ? null : byClass.get(job.jobClass());
        return (own != null ? own : Objects.requireNonNull(otherwise)).next();
    }

    /** The position of each route's stream. */
    public long[] save() {
        return routes().stream().mapToLong(route -> route.made).toArray();
    }

    public void restore(long[] positions) {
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

    private static IntSupplier chooser(
            ModelGraph graph, ModelGraph.Vertex node, Route route, String purpose, IntUnaryOperator jobsAt) {
        int[] targets = route.targets().stream()
                .mapToInt(name -> graph.node(name).number())
                .toArray();
        if (targets.length == 1) {
            return () -> targets[0];
        }
        RouteView view = Internals.of(route, RouteView.class);
        RandomGenerator random = RandomStreams.of(graph.model().seed(), node.name(), purpose);
        if (view.isShortest()) {
            var tied = new int[targets.length];
            return () -> shortest(targets, tied, jobsAt, random);
        }
        IntSupplier choices = view.chooser(random);
        return () -> targets[choices.getAsInt()];
    }

    /** It draws one number even if there is no tie, so that its stream's position is the number of its choices. */
    private static int shortest(int[] targets, int[] tied, IntUnaryOperator jobsAt, RandomGenerator random) {
        int fewest = Integer.MAX_VALUE;
        int ties = 0;
        for (int target : targets) {
            int jobs = jobsAt.applyAsInt(target);
            if (jobs < fewest) {
                fewest = jobs;
                ties = 0;
            }
            if (jobs == fewest) {
                tied[ties++] = target;
            }
        }
        return tied[RandomChoices.below(ties, random)];
    }
}
