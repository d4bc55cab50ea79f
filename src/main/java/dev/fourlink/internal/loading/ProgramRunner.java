package dev.fourlink.internal.loading;

import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.explore.CheckTarget;
import dev.fourlink.internal.explore.DiagramResult;
import dev.fourlink.internal.explore.ScheduleSearch;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.kernel.process.OutsideActivity;
import dev.fourlink.internal.kernel.process.VirtualSystemClock;
import dev.fourlink.internal.remote.Coordinator;
import dev.fourlink.internal.remote.HostWorkloadSpec;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.mapping.Mapper;
import dev.fourlink.mapping.Mapping;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;

/** Runs, checks or maps a program, whether it describes a network or has a main. */
public record ProgramRunner(String name, String title, List<String> arguments, Consumer<String> warnings) {
    public Outcome run(LoadedProgram program, Machine machine) {
        return (machine.chip().isPresent() ? virtualNetwork(program) : network(program))
                .map(machine::run)
                .orElseGet(() -> machine.run(title, asProcess(program)));
    }

    public Outcome run(LoadedProgram program, HostCluster cluster, Machine machine) {
        var read = new InputFileBundle();
        Network network = read.using(() -> network(program))
                .orElseThrow(
                        () -> new BadInputException(
                                name
                                        + ": only a described network can be spread over hosts, and it has no 'public static Network network()'"));
        Coordinator coordinator = cluster.coordinator(
                HostWorkloadSpec.Kind.NETWORK_CLASS, program.className(), program.version(), arguments, Map.of(), read);
        Outcome outcome = read.using(() -> coordinator.run(machine, network));
        coordinator.exitStatus().ifPresent(program::noteExit);
        return outcome;
    }

    public CheckResult check(LoadedProgram program, Checker checker, RepeatedRunStreams streams) {
        program.enableAssertions();
        return repeatedly(program, streams::rewind, this::network, checker::check, checker::check);
    }

    /** As {@link ScheduleSearch#diagram}. */
    public DiagramResult diagram(LoadedProgram program, Duration budget, int mostStates, RepeatedRunStreams streams) {
        Function<CheckTarget, DiagramResult> search = target -> ScheduleSearch.diagram(target, budget, mostStates);
        return repeatedly(
                program,
                streams::rewind,
                this::network,
                networks -> search.apply(CheckTarget.of(networks)),
                (name, main) -> search.apply(CheckTarget.of(name, main)));
    }

    /** Follows one schedule, and lets the program print. */
    public CheckResult replay(LoadedProgram program, String token) {
        program.enableAssertions();
        Checker checker = Checker.standard().withReplay(token);
        return repeatedly(program, () -> {}, this::network, checker::check, checker::check);
    }

    public Mapping map(LoadedProgram program, Mapper mapper, RepeatedRunStreams streams) {
        return repeatedly(program, streams::rewind, this::virtualNetwork, mapper::map, mapper::map);
    }

    /** Gives a search the means to make the program afresh for each run. */
    private <R> R repeatedly(
            LoadedProgram program,
            Runnable beforeEach,
            Function<LoadedProgram, Optional<Network>> describe,
            Function<Supplier<Network>, R> ofNetwork,
            BiFunction<String, Supplier<CSProcess>, R> ofMain) {
        program.failOnErrorExit();
        Supplier<LoadedProgram> afresh = () -> {
            beforeEach.run();
            return program.afresh();
        };
        if (program.has("network", Network.class)) {
            return ofNetwork.apply(() -> describe.apply(afresh.get()).orElseThrow());
        }
        asProcess(program); // refuses a program with no main, before the search
        return ofMain.apply(title, () -> asProcess(afresh.get()));
    }

    /** The method that describes a network is part of the program, although the machine does not call it. */
    private Optional<Network> virtualNetwork(LoadedProgram program) {
        var activity = new OutsideActivity();
        Optional<Network> network = activity.watching(() -> VirtualSystemClock.beforeTheRun(() -> network(program)));
        activity.warnings().forEach(warnings);
        return network;
    }

    private Optional<Network> network(LoadedProgram program) {
        return program.call("network", Network.class, arguments.toArray(String[]::new));
    }

    private CSProcess asProcess(LoadedProgram program) {
        return program.asProcess(arguments.toArray(String[]::new));
    }
}
