package dev.fourlink.internal.nodes;

import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Makes what a model describes, for one run. */
public final class Workings {
    /** What {@code NodeSpec} grants when it is loaded. */
    public record Makers(Function<NodeSpec, Node> node, BiFunction<Route, RandomGenerator, IntSupplier> chooser) {}

    private static volatile @Nullable Makers granted;

    private Workings() {}

    public static void grant(Makers makers) {
        granted = makers;
    }

    /** The node's behaviour, afresh. */
    public static Node newNode(NodeSpec spec) {
        return Objects.requireNonNull(granted).node.apply(spec);
    }

    /** A new series of choices, as positions in {@link Route#targets()}. */
    public static IntSupplier chooser(Route route, RandomGenerator random) {
        return Objects.requireNonNull(granted).chooser.apply(route, random);
    }
}
