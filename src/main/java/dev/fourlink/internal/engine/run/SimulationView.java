package dev.fourlink.internal.engine.run;

import dev.fourlink.csp.Network;
import dev.fourlink.machine.Outcome;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What hosts and checkpoints need of a {@code Simulation}. */
public interface SimulationView {
    /** The network of a simulation whose protocol is not {@code auto}. */
    Network network(SimulationRun engine);

    /** Runs it with a changed engine, or its network some other way, and returns its {@code Result}. */
    Object run(UnaryOperator<SimulationRun> change, Function<Network, Outcome> runner);
}
