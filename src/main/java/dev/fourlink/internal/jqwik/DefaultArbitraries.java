package dev.fourlink.internal.jqwik;

import dev.fourlink.check.Schedule;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.jqwik.NetworkArbitraries;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.providers.ArbitraryProvider;
import net.jqwik.api.providers.TypeUsage;

/** Serves a property's parameter that names no provider. */
public final class DefaultArbitraries implements ArbitraryProvider {
    private static final Map<Class<?>, Supplier<Arbitrary<?>>> BY_TYPE = Map.of(
            Grid.class, NetworkArbitraries::grids,
            Chip.class, NetworkArbitraries::chips,
            Placement.class, NetworkArbitraries::placements,
            Schedule.class, NetworkArbitraries::schedules);

    @Override
    public boolean canProvideFor(TypeUsage type) {
        return BY_TYPE.containsKey(type.getRawType());
    }

    @Override
    public Set<Arbitrary<?>> provideFor(TypeUsage type, SubtypeProvider subtypes) {
        return Set.of(Objects.requireNonNull(BY_TYPE.get(type.getRawType())).get());
    }

    /** A user's own provider of one of these types wins. */
    @Override
    public int priority() {
        return -1;
    }
}
