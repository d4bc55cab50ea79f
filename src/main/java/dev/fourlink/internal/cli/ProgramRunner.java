package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.input.Bundle;
import dev.fourlink.internal.kernel.OutsideActivity;
import dev.fourlink.internal.kernel.SystemClock;
import dev.fourlink.internal.program.PlainProgram;
import dev.fourlink.internal.remote.Coordinator;
import dev.fourlink.internal.remote.Task;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.mapping.Mapper;
import dev.fourlink.mapping.Mapping;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;

/** Runs, checks or maps a program, whether it describes a network or has a main. */
record ProgramRunner(String name, String title, List<String> arguments, Consumer<String> warnings) {
    Outcome run(Program program, Machine machine) {
        return (machine.chip().isPresent() ? virtualNetwork(program) : network(program))
                .map(machine::run)
                .orElseGet(() -> machine.run(title, asProcess(program)));
    }

    Outcome run(Program program, HostOptions.Cluster cluster, Machine machine) {
        var read = new Bundle();
        Network network = read.using(() -> network(program))
                .orElseThrow(
                        () -> new BadInputException(
                                name
                                        + ": only a described network can be spread over hosts, and it has no 'public static Network network()'"));
        Coordinator coordinator = cluster.coordinator(
                Task.Kind.NETWORK_CLASS, program.className(), program.version(), arguments, Map.of(), read);
        Outcome outcome = read.using(() -> coordinator.run(machine, network));
        coordinator.exitStatus().ifPresent(program::noteExit);
        return outcome;
    }

    CheckResult check(Program program, Checker checker, Rehearsal rehearsal) {
        program.enableAssertions();
        return repeatedly(program, rehearsal::rewind, this::network, checker::check, checker::check);
    }

    /** Follows one schedule, and lets the program print. */
    CheckResult replay(Program program, String token) {
        program.enableAssertions();
        Checker checker = Checker.standard().withReplay(token);
        return repeatedly(program, () -> {}, this::network, checker::check, checker::check);
    }

    Mapping map(Program program, Mapper mapper, Rehearsal rehearsal) {
        return repeatedly(program, rehearsal::rewind, this::virtualNetwork, mapper::map, mapper::map);
    }

    /** Gives a search the means to make the program afresh for each run. */
    private <R> R repeatedly(
            Program program,
            Runnable beforeEach,
            Function<Program, Optional<Network>> describe,
            Function<Supplier<Network>, R> ofNetwork,
            BiFunction<String, Supplier<CSProcess>, R> ofMain) {
        program.failOnErrorExit();
        Supplier<Program> afresh = () -> {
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
    private Optional<Network> virtualNetwork(Program program) {
        var activity = new OutsideActivity();
        Optional<Network> network = activity.watching(() -> SystemClock.beforeTheRun(() -> network(program)));
        activity.warnings().forEach(warnings);
        return network;
    }

    private Optional<Network> network(Program program) {
        return program.call("network", Network.class, arguments.toArray(String[]::new));
    }

    private CSProcess asProcess(Program program) {
        Runnable main = program.findMain(arguments.toArray(String[]::new))
                .orElseThrow(() ->
                        new BadInputException(name + ": has neither 'public static Network network()' nor a main"));
        return () -> {
            main.run();
            PlainProgram.awaitThreads();
        };
    }
}
