package dev.fourlink.simulation;

import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Journal;
import dev.fourlink.internal.protocol.Plan;
import dev.fourlink.internal.protocol.sequential.Sequential;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.model.Model;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
    private final Choice choice;
    private final Machine machine;
    private final @Nullable Consumer<JobEvent> events;
    private final DoubleConsumer progress;

    private Simulation(
            Model model, Choice choice, Machine machine, @Nullable Consumer<JobEvent> events, DoubleConsumer progress) {
        this.model = model;
        this.choice = choice;
        this.machine = machine;
        this.events = events;
        this.progress = progress;
    }

    /** The model under {@link Protocol#AUTO}, live. */
    public static Simulation of(Model model) {
        return new Simulation(model, Choice.AUTO, Machine.live(), null, _ -> {});
    }

    public Simulation withProtocol(Protocol protocol) {
        return with(protocol, choice.guard(), choice.transfers());
    }

    /** For {@link Protocol#RESTRUCTURED}; {@link LoopGuard#COUNT} at first. */
    public Simulation withGuard(LoopGuard guard) {
        return with(choice.protocol(), guard, choice.transfers());
    }

    /** For {@link Protocol#RESTRUCTURED}: the most transfers that it may make; 1 at first. */
    public Simulation withTransfers(int most) {
        Quantities.positive("the number of transfers", most);
        return with(choice.protocol(), choice.guard(), most);
    }

    public Simulation withMachine(Machine machine) {
        return new Simulation(model, choice, machine, events, progress);
    }

    /** Gives every arrival and departure to this reader, in time order, on the caller's thread before {@link #run} returns. */
    public Simulation withEvents(Consumer<JobEvent> reader) {
        return new Simulation(model, choice, machine, reader, progress);
    }

    /** Tells this listener what fraction of the simulated time has passed. A process calls it, so it must not block. */
    public Simulation withProgress(DoubleConsumer listener) {
        return new Simulation(model, choice, machine, events, listener);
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
        return run(engine -> engine, machine::run);
    }

    /** Runs the protocol's network some other way, or with a changed engine. */
    Result run(UnaryOperator<Engine> change, Function<Network, Outcome> runner) {
        var plan = new Plan(model);
        Choice chosen = choose(plan);
        try (var journal = new Journal()) {
            Engine engine = change.apply(new Engine(plan, events == null ? null : journal, progress));
            long start = System.nanoTime();
            Outcome outcome = runner.apply(chosen.network(engine));
            Duration wallTime = Duration.ofNanos(System.nanoTime() - start);
            Optional<Duration> alone = machine.chip()
                    .map(chip -> chosen.protocol() == Protocol.SEQUENTIAL ? outcome.elapsed() : onOneChip(plan, chip));
            var result = new Result(engine, chosen, outcome, wallTime, alone);

            Consumer<JobEvent> reader = events;
            if (reader != null) {
                journal.replay(entry -> reader.accept(event(plan, entry)));
            }
            return result;
        }
    }

    /** Explores the schedules of the protocol's network. The machine only guides {@code auto}, and events and progress are not reported. */
    public CheckResult check(Checker checker) {
        var plan = new Plan(model);
        Choice chosen = choose(plan);
        return checker.check(() -> chosen.network(new Engine(plan, null, _ -> {})));
    }

    private Choice choose(Plan plan) {
        return choice.protocol() == Protocol.AUTO ? Auto.choose(plan, machine, choice) : choice.requireRuns(plan);
    }

    private Simulation with(Protocol protocol, LoopGuard guard, int transfers) {
        return new Simulation(
                model, new Choice(protocol, guard, transfers, Optional.empty()), machine, events, progress);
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
