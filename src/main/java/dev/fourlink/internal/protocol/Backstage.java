package dev.fourlink.internal.protocol;

import dev.fourlink.csp.Network;
import dev.fourlink.machine.Outcome;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lets hosts and checkpoints run a {@code Simulation}, without this package showing in that class's public face.
 *
 * @param <S> a simulation
 * @param <R> its result
 */
public interface Backstage<S, R> {
    /** The network of a simulation whose protocol is not {@code auto}. */
    Network network(S simulation, Engine engine);

    /** Runs it with a changed engine, or its network some other way. */
    R run(S simulation, UnaryOperator<Engine> change, Function<Network, Outcome> runner);

    /** Holds the one implementation, which is granted when the first simulation is made. */
    final class Access {
        private static volatile @Nullable Backstage<?, ?> granted;

        private Access() {}

        public static void grant(Backstage<?, ?> backstage) {
            granted = backstage;
        }

        @SuppressWarnings("unchecked") // there is only one
        public static <S, R> Backstage<S, R> get() {
            return (Backstage<S, R>) Objects.requireNonNull(granted);
        }
    }
}
