package dev.fourlink.internal.access;

import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;

/** What a run needs of a {@code Route}. */
public interface RouteView {
    /** A new series of choices, as positions among the route's targets. */
    IntSupplier chooser(RandomGenerator random);

    /** Routes whose forms are equal may share one series, as its choices depend only on the numbers that it draws. */
    Optional<List<?>> form();

    /** Whether it goes to the shortest queue, so that its chooser is not to be used. */
    boolean isShortest();
}
