package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.input.Bundle;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.remote.Coordinator;
import dev.fourlink.internal.remote.Task;
import dev.fourlink.internal.stock.PlainProgram;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.mapping.Mapper;
import dev.fourlink.mapping.Mapping;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A program to run or check, and its arguments. */
final class ProgramOptions {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");

    @Parameters(
            index = "0",
            paramLabel = "PROGRAM",
            description = "A Java source file, or a class on --classpath; or a model, for check, map and sweep.")
    String name = "";

    @Parameters(index = "1..*", paramLabel = "ARGS", description = "For the program; put -- before them.")
    String[] arguments = {};

    @Option(
            names = {"--classpath", "-cp"},
            paramLabel = "PATH",
            description = "Folders and jars that the program needs.")
    String classpath = ".";

    boolean isModelFile() {
        return !Program.isSource(name)
                && ((Bundle.exists(Path.of(name)) && !Files.isDirectory(Path.of(name)))
                        || name.matches("(?i).*\\.(ya?ml|json)"));
    }

    static List<Path> entries(String classpath) {
        return Arrays.stream(classpath.split(File.pathSeparator))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toList();
    }

    /** What {@code fourlink host} needs, to have this program. */
    List<String> hostArguments() {
        return Stream.concat(
                        Stream.of("--classpath=" + classpath),
                        Stream.of(name)
                                .filter(Program::isSource)
                                .map(source -> Path.of(source).toAbsolutePath().toString()))
                .toList();
    }

    Program load() {
        List<Path> entries = entries(classpath);

        return Program.isSource(name) ? Program.compile(Path.of(name), entries) : Program.load(name, entries);
    }

    Outcome run(Program program, Machine machine) {
        return network(program).map(machine::run).orElseGet(() -> machine.run(title(), asProcess(program)));
    }

    Outcome run(Program program, HostOptions.Cluster cluster) {
        var read = new Bundle();
        Network network = read.using(() -> network(program))
                .orElseThrow(
                        () -> new BadInputException(
                                name
                                        + ": only a described network can be spread over hosts, and it has no 'public static Network network()'"));
        Coordinator coordinator = cluster.coordinator(
                Task.Kind.NETWORK_CLASS, program.className(), program.version(), List.of(arguments), Map.of(), read);
        Outcome outcome = read.using(() -> coordinator.run(cluster.machine(), network));
        coordinator.exitStatus().ifPresent(program::noteExit);
        return outcome;
    }

    CheckResult check(Program program, Checker checker, Rehearsal rehearsal) {
        program.enableAssertions();
        return repeatedly(program, rehearsal::rewind, checker::check, checker::check);
    }

    /** Follows one schedule, and lets the program print. */
    CheckResult replay(Program program, String token) {
        program.enableAssertions();
        Checker checker = Checker.standard().withReplay(token);
        return repeatedly(program, () -> {}, checker::check, checker::check);
    }

    Mapping map(Program program, Mapper mapper, Rehearsal rehearsal) {
        return repeatedly(program, rehearsal::rewind, mapper::map, mapper::map);
    }

    /** The same program, with {@code {key}} in its arguments replaced by each key's value. */
    ProgramOptions with(Map<String, String> values) {
        var copy = new ProgramOptions();
        copy.name = name;
        copy.classpath = classpath;
        copy.arguments = Arrays.stream(arguments)
                .map(argument -> PLACEHOLDER
                        .matcher(argument)
                        .replaceAll(
                                found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group()))))
                .toArray(String[]::new);
        return copy;
    }

    /** The keys that its arguments have a place for. */
    List<String> placeholders() {
        return Arrays.stream(arguments)
                .flatMap(argument -> PLACEHOLDER.matcher(argument).results())
                .map(found -> found.group(1))
                .toList();
    }

    /** Gives a search the means to make the program afresh for each run. */
    private <R> R repeatedly(
            Program program,
            Runnable beforeEach,
            Function<Supplier<Network>, R> ofNetwork,
            BiFunction<String, Supplier<CSProcess>, R> ofMain) {
        program.failOnErrorExit();
        Supplier<Program> afresh = () -> {
            beforeEach.run();
            return program.afresh();
        };
        if (program.has("network", Network.class)) {
            return ofNetwork.apply(() -> network(afresh.get()).orElseThrow());
        }
        asProcess(program); // refuses a program with no main, before the search
        return ofMain.apply(title(), () -> asProcess(afresh.get()));
    }

    private Optional<Network> network(Program program) {
        return program.call("network", Network.class, arguments);
    }

    private CSProcess asProcess(Program program) {
        Runnable main = program.findMain(arguments)
                .orElseThrow(() ->
                        new BadInputException(name + ": has neither 'public static Network network()' nor a main"));
        return () -> {
            main.run();
            PlainProgram.awaitThreads();
        };
    }

    String title() {
        return Program.isSource(name) || isModelFile() ? TextFiles.stem(Path.of(name)) : name;
    }
}
