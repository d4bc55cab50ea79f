package dev.fourlink.simulation;

import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Journal;
import dev.fourlink.internal.protocol.Plan;
import dev.fourlink.internal.protocol.restructured.Restructured;
import dev.fourlink.internal.protocol.sequential.Sequential;
import dev.fourlink.internal.protocol.tandem.Tandem;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.model.Model;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A model, with a protocol and a machine to run it. Immutable: each {@code with} method returns a changed copy.
 *
 * {@snippet :
 * Result result = Simulation.of(model)
 *         .withProtocol(Protocol.RESTRUCTURED)
 *         .withMachine(Machine.virtual(Grid.mesh(2, 2), Chip.T414))
 *         .run();
 * }
 */
public final class Simulation {
    private final Model model;
    private final Protocol protocol;
    private final Machine machine;
    private final @Nullable Consumer<JobEvent> events;
    private final DoubleConsumer progress;

    private Simulation(
            Model model,
            Protocol protocol,
            Machine machine,
            @Nullable Consumer<JobEvent> events,
            DoubleConsumer progress) {
        this.model = model;
        this.protocol = protocol;
        this.machine = machine;
        this.events = events;
        this.progress = progress;
    }

    /** The model under {@link Protocol#AUTO}, live. */
    public static Simulation of(Model model) {
        return new Simulation(model, Protocol.AUTO, Machine.live(), null, _ -> {});
    }

    public Simulation withProtocol(Protocol protocol) {
        return new Simulation(model, protocol, machine, events, progress);
    }

    public Simulation withMachine(Machine machine) {
        return new Simulation(model, protocol, machine, events, progress);
    }

    /** Gives every arrival and departure to this reader, in time order, on the caller's thread before {@link #run} returns. */
    public Simulation withEvents(Consumer<JobEvent> reader) {
        return new Simulation(model, protocol, machine, reader, progress);
    }

    /** Tells this listener what fraction of the simulated time has passed. A process calls it, so it must not block. */
    public Simulation withProgress(DoubleConsumer listener) {
        return new Simulation(model, protocol, machine, events, listener);
    }

    /**
     * Runs the model, and blocks until it ends. On the virtual machine it is then run again on the sequential event list, to
     * find the speedup.
     *
     * @throws dev.fourlink.BadInputException if the protocol cannot run this model, or its processes cannot be placed
     * @throws dev.fourlink.machine.ProcessFailedException if a user's node throws, or breaks a promise
     * @throws java.util.concurrent.CancellationException if the caller is interrupted
     */
    public Result run() {
        var plan = new Plan(model);
        Protocol chosen = protocol == Protocol.AUTO ? Protocol.SEQUENTIAL : protocol;
        try (var journal = new Journal()) {
            var engine = new Engine(plan, events == null ? null : journal, progress);
            long start = System.nanoTime();
            Outcome outcome = machine.run(network(chosen, engine));
            Duration wallTime = Duration.ofNanos(System.nanoTime() - start);
            Optional<Duration> alone = machine.chip()
                    .map(chip -> chosen == Protocol.SEQUENTIAL ? outcome.elapsed() : onOneChip(plan, chip));
            var result = new Result(engine, chosen, outcome, wallTime, alone);
            Consumer<JobEvent> reader = events;
            if (reader != null) {
                journal.replay(entry -> reader.accept(event(plan, entry)));
            }
            return result;
        }
    }

    /** Explores the schedules of the protocol's network. The machine plays no part, and events and progress are not reported. */
    public CheckResult check(Checker checker) {
        var plan = new Plan(model);
        return checker.check(() -> network(protocol, new Engine(plan, null, _ -> {})));
    }

    private static Network network(Protocol protocol, Engine engine) {
        return switch (protocol) {
            case AUTO, SEQUENTIAL -> Sequential.network(engine);
            case TANDEM -> Tandem.network(engine);
            case RESTRUCTURED -> Restructured.network(engine);
        };
    }

    private static Duration onOneChip(Plan plan, Chip chip) {
        return Machine.virtual(Grid.single(), chip)
                .run(Sequential.network(new Engine(plan, null, _ -> {})))
                .elapsed();
    }

    private static JobEvent event(Plan plan, Journal.Entry entry) {
        JobEvent.Kind kind = entry.arrival() ? JobEvent.Kind.ARRIVE : JobEvent.Kind.DEPART;
        return new JobEvent(entry.time(), plan.node(entry.node()).name(), kind, entry.job());
    }
}
