package dev.fourlink.simulation;

import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.batch.Seeds;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.graph.StepCosts;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.engine.run.SimulationView;
import dev.fourlink.internal.engine.station.EventLog;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.protocol.restructured.TransferLayout;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.mapping.Mapper;
import dev.fourlink.mapping.Mapping;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A model, with a protocol and a machine to run it. Immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Result result = Simulation.of(model)
 *         .withProtocol(Protocol.RESTRUCTURED)
 *         .withMachine(Machine.virtual(Grid.mesh(2, 2), Chip.T414))
 *         .run();
 * }</pre>
 */
public final class Simulation {

    static {
        Internals.expose(Simulation.class, simulation -> new SimulationView() {
            @Override
            public Network network(SimulationRun engine) {
                return simulation.choice.network(engine, simulation.machine.parallelism());
            }

            @Override
            public Result run(UnaryOperator<SimulationRun> change, Function<Network, Outcome> runner) {
                return simulation.run(change, runner);
            }
        });
    }

    private final Model model;
    private final ProtocolChoice choice;
    private final StepCosts costs;
    private final Machine machine;
    private final EventReaders events;
    private final DoubleConsumer progress;

    private Simulation(
            Model model,
            ProtocolChoice choice,
            StepCosts costs,
            Machine machine,
            EventReaders events,
            DoubleConsumer progress) {
        this.model = model;
        this.choice = choice;
        this.costs = costs;
        this.machine = machine;
        this.events = events;
        this.progress = progress;
    }

    /** The model under {@link Protocol#AUTO}, live. */
    public static Simulation of(Model model) {
        return new Simulation(
                model, ProtocolChoice.AUTO, StepCosts.NEVISON, Machine.live(), EventReaders.NONE, _ -> {});
    }

    /** What it simulates. */
    public Model model() {
        return model;
    }

    /** Another model, with the same protocol, machine and listeners. */
    public Simulation withModel(Model other) {
        return new Simulation(other, choice, costs, machine, events, progress);
    }

    /**
     * Which protocol runs it; {@link Protocol#AUTO} at first. One that cannot run the model is refused by {@link #run}.
     */
    public Simulation withProtocol(Protocol protocol) {
        return with(protocol, choice.guard(), choice.transfers());
    }

    /** For {@link Protocol#RESTRUCTURED}; {@link LoopGuard#COUNT} at first. */
    public Simulation withGuard(LoopGuard guard) {
        return with(choice.protocol(), guard, choice.transfers());
    }

    /**
     * For {@link Protocol#RESTRUCTURED}: the most transfers that it may make; 1 at first.
     *
     * @throws dev.fourlink.BadInputException unless it is positive
     */
    public Simulation withTransfers(int most) {
        Quantities.positive("the number of transfers", most);
        return with(choice.protocol(), choice.guard(), choice.transfers().atMost(most));
    }

    /**
     * For {@link Protocol#RESTRUCTURED}: one of the transfers is a root with no loops, and the others talk only to it.
     * There are at most three, unless {@link #withTransfers} gives a number; with fewer than three there is no root.
     */
    public Simulation withRootTransfer() {
        return with(choice.protocol(), choice.guard(), choice.transfers().withRoot());
    }

    /** For the virtual machine; {@link Costs#NEVISON} at first. */
    public Simulation withCosts(Costs costs) {
        return new Simulation(model, choice, costs.steps(), machine, events, progress);
    }

    /**
     * The costs that {@code --costs} gives this name: those of {@link Costs}, or {@code "nevison-refit"}, which are
     * calibrated on Nevison's figures 13 and 14.
     *
     * @throws dev.fourlink.BadInputException if there are no such costs
     */
    public Simulation withCosts(String name) {
        return new Simulation(model, choice, StepCosts.named(name), machine, events, progress);
    }

    /** Where it runs; {@link Machine#live()} at first. */
    public Simulation withMachine(Machine machine) {
        return new Simulation(model, choice, costs, machine, events, progress);
    }

    /**
     * Gives every arrival and departure to this reader, in time order, on the caller's thread before {@link #run}
     * returns.
     */
    public Simulation withEvents(Consumer<JobEvent> reader) {
        return new Simulation(model, choice, costs, machine, new EventReaders(reader, events.queues()), progress);
    }

    /**
     * Gives every start of service, drop and abandonment to this reader. They come as {@link #withEvents} says, and in
     * one order with those events.
     */
    public Simulation withQueueEvents(Consumer<QueueEvent> reader) {
        return new Simulation(model, choice, costs, machine, new EventReaders(events.jobs(), reader), progress);
    }

    /** Tells this listener what fraction of the simulated time has passed. A process calls it, so it must not block. */
    public Simulation withProgress(DoubleConsumer listener) {
        return new Simulation(model, choice, costs, machine, events, listener);
    }

    /**
     * Runs the model, and blocks until it ends.
     *
     * @throws dev.fourlink.BadInputException if the protocol cannot run this model, a user's node cannot be made, or
     *     its processes cannot be placed
     * @throws dev.fourlink.machine.ProcessFailedException if a user's node throws, or breaks a promise
     * @throws java.util.concurrent.CancellationException if the caller is interrupted
     */
    public Result run() {
        SimulationSetup setup = setUp(machine);
        long start = System.nanoTime();
        if (mayStartAgain(setup)) {
            try (var log = new EventLog()) {
                SimulationRun engine = newEngine(setup, log);
                GainMonitor monitor = GainMonitor.of(engine);
                Outcome outcome = machine.run(setup.network(engine));
                OptionalDouble losingGain = monitor.losingGain();
                if (losingGain.isEmpty()) {
                    return result(engine, setup, outcome, start);
                }
                setup = setup.inSequence(losingGain.getAsDouble());
            }
        }
        return run(setup, start, engine -> engine, machine::run);
    }

    /** Whether {@code auto} may give up the protocol that it chose. A user's nodes could notice a second start. */
    private boolean mayStartAgain(SimulationSetup setup) {
        return choice.protocol() == Protocol.AUTO
                && setup.choice().protocol() != Protocol.SEQUENTIAL
                && machine.chip().isEmpty()
                && model.nodes().stream().noneMatch(node -> node.type() == NodeSpec.Type.CUSTOM);
    }

    /** As {@link #replicate(int, int)}, with a run on every core. */
    public List<Result> replicate(int runs) {
        return replicate(runs, Batch.cores());
    }

    /**
     * Makes independent runs, for {@link Estimate#of}, and blocks until all have ended. The first has the model's seed,
     * and the others have seeds derived from it. Live runs share the machine's cores between them. Progress counts
     * whole runs, and it throws what {@link #run} does.
     *
     * @param atOnce how many may run side by side
     * @throws dev.fourlink.BadInputException if there is a reader of events, which could not tell the runs apart; or
     *     {@code runs} is not from 1 to 1,000,000, or {@code atOnce} from 1 to 1024
     */
    public List<Result> replicate(int runs, int atOnce) {
        return replicate(Seeds.of(model.seed(), runs), atOnce);
    }

    /** As {@link #replicate(int, int)}, with one run for each of these seeds. */
    public List<Result> replicate(List<Long> seeds, int atOnce) {
        if (!events.isEmpty()) {
            throw new BadInputException("events are those of one run, so they cannot be written for replications");
        }
        int sideBySide = Math.clamp(seeds.size(), 1, Batch.requireParallelism(atOnce));
        Machine share = machine.chip().isPresent()
                ? machine
                : machine.withThreads(Math.max(1, machine.parallelism() / sideBySide));

        return Batch.map(
                seeds,
                sideBySide,
                progress,
                seed -> new Simulation(
                                model.toBuilder().seed(seed).build(), choice, costs, share, EventReaders.NONE, _ -> {})
                        .run());
    }

    /** Runs the protocol's network some other way, or with a changed engine. */
    Result run(UnaryOperator<SimulationRun> change, Function<Network, Outcome> runner) {
        return run(setUp(machine), System.nanoTime(), change, runner);
    }

    private Result run(
            SimulationSetup setup, long start, UnaryOperator<SimulationRun> change, Function<Network, Outcome> runner) {
        try (var log = new EventLog()) {
            SimulationRun engine = change.apply(newEngine(setup, log));
            return result(engine, setup, runner.apply(setup.network(engine)), start);
        }
    }

    private SimulationRun newEngine(SimulationSetup setup, EventLog log) {
        return new SimulationRun(setup.graph(), setup.costs(), events.isEmpty() ? null : log, progress);
    }

    /** Also gives the run's events to their readers. Wall time counts from {@code start}. */
    private Result result(SimulationRun engine, SimulationSetup setup, Outcome outcome, long start) {
        Duration wallTime = engine.isSpread() ? outcome.elapsed() : Duration.ofNanos(System.nanoTime() - start);
        var result = new Result(engine, setup, machine, outcome, wallTime);
        engine.eventLog().ifPresent(log -> log.replay(entry -> events.tell(setup.graph(), entry)));
        return result;
    }

    /**
     * Explores the schedules of the protocol's network. The machine only guides {@code auto}, and events and progress
     * are not reported. It blocks until there is a verdict, and throws what {@link Checker} does, or
     * {@link dev.fourlink.BadInputException} if the protocol cannot run this model.
     */
    public CheckResult check(Checker checker) {
        return checker.check(setUp(machine)::network);
    }

    /**
     * Searches for the best placement of the protocol's processes. The mapper's machine guides {@code auto}, in place
     * of this simulation's, and events and progress are not reported. It blocks until the search ends, and throws what
     * {@link Mapper} does, or {@link dev.fourlink.BadInputException} if the protocol cannot run this model.
     */
    public Mapping map(Mapper mapper) {
        return mapper.map(setUp(mapper.machine())::network);
    }

    private SimulationSetup setUp(Machine guide) {
        var graph = new ModelGraph(model);
        return new SimulationSetup(
                graph,
                choice.protocol() == Protocol.AUTO
                        ? ProtocolChooser.choose(graph, guide, choice)
                        : choice.requireRuns(graph),
                costs,
                guide.parallelism());
    }

    private Simulation with(Protocol protocol, LoopGuard guard, TransferLayout transfers) {
        return new Simulation(
                model,
                new ProtocolChoice(protocol, guard, transfers, Optional.empty()),
                costs,
                machine,
                events,
                progress);
    }
}
