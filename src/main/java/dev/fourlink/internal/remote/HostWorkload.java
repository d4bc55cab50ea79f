package dev.fourlink.internal.remote;

import dev.fourlink.csp.Network;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Simulation;
import java.util.Optional;
import java.util.function.Supplier;

/** What a host makes of a {@link HostWorkloadSpec}. */
public sealed interface HostWorkload {
    /** Finds the user's own classes. */
    ClassLoader loader();

    /** {@code exitStatus} is what the program gave {@code System.exit}, if anything. */
    record OfNetwork(Network network, ClassLoader loader, Supplier<Optional<Integer>> exitStatus)
            implements HostWorkload {}

    record OfModel(Model model, Simulation simulation, ClassLoader loader) implements HostWorkload {}
}
