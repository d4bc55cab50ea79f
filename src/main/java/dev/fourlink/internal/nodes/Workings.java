package dev.fourlink.internal.nodes;

import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToIntBiFunction;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Makes what a model describes, for one run. */
public final class Workings {
    /** What {@code NodeSpec} grants when it is loaded. */
    public record Makers(
            Function<NodeSpec, Node> node,
            BiFunction<Route, RandomGenerator, IntSupplier> chooser,
            ToIntBiFunction<NodeSpec, Node> servers,
            ToLongFunction<NodeSpec> denominator) {}

    private static volatile @Nullable Makers granted;

    private Workings() {}

    public static void grant(Makers makers) {
        granted = makers;
    }

    /** The node's behaviour, afresh. */
    public static Node newNode(NodeSpec spec) {
        return Objects.requireNonNull(granted).node.apply(spec);
    }

    /** How many servers the node has: what its description says, or failing that what it says itself. */
    public static int servers(NodeSpec spec, Node node) {
        return Objects.requireNonNull(granted).servers.applyAsInt(spec, node);
    }

    /** One that all of the node's own times have in common, or {@link Denominators#NONE}. It is 1 if it has none. */
    public static long denominator(NodeSpec spec) {
        return Objects.requireNonNull(granted).denominator.applyAsLong(spec);
    }

    /** A new series of choices, as positions in {@link Route#targets()}. */
    public static IntSupplier chooser(Route route, RandomGenerator random) {
        return Objects.requireNonNull(granted).chooser.apply(route, random);
    }
}
