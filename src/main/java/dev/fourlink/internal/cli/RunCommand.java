package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fourlink run}. Standard output belongs to the program, so our own report goes to standard error. */
@Command(
        name = "run",
        description = "Runs a Java program that has 'public static Network network()', or else a main.",
        footer = {"", "Example:", "  fourlink run occam-ports/Commstime.java --grid single --chip t800"})
final class RunCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "PROGRAM", description = "A Java source file, or a class on --classpath.")
    String program = "";

    @Parameters(index = "1..*", paramLabel = "ARGS", description = "For the program; put -- before them.")
    String[] arguments = {};

    @Option(
            names = {"--classpath", "-cp"},
            paramLabel = "PATH",
            description = "Folders and jars that the program needs.")
    String classpath = ".";

    @Mixin
    MachineOptions machineOptions = new MachineOptions();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of --place random; 1 by default.")
    long seed = 1;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Of the report on standard error: text (the default), json or csv.")
    String format = "text";

    @Option(names = "--summary", paramLabel = "FILE", description = "Write the outcome as JSON.")
    @Nullable
    Path summary;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Format chosenFormat = Format.parse(format);
        Machine machine = machineOptions.machine(seed, err);
        RunSummary ended;
        try (OutputFile summaryFile = OutputFile.open(summary, Path.of(program))) {
            Program loaded = load();
            ended = RunSummary.of(() -> start(loaded, machine));
            JsonReport.write(JsonReport.of(ended), summaryFile.writer());
            summaryFile.commit();
        }
        System.out.flush();
        switch (chosenFormat) {
            case TEXT -> TextReport.write(ended, err);
            case JSON -> JsonReport.write(JsonReport.of(ended), err);
            case CSV -> CsvReport.write(ended, err);
        }
        return ended.problem().map(problem -> Failures.report(problem, err)).orElse(0);
    }

    private Program load() {
        List<Path> entries =
                Arrays.stream(classpath.split(File.pathSeparator)).map(Path::of).toList();
        return Program.isSource(program) ? Program.compile(Path.of(program), entries) : Program.load(program, entries);
    }

    private Optional<Outcome> start(Program loaded, Machine machine) {
        Optional<Network> network = loaded.call("network", Network.class, arguments);
        if (network.isPresent()) {
            return network.map(machine::run);
        }
        Runnable main = loaded.findMain(arguments)
                .orElseThrow(() ->
                        new BadInputException(program + ": has neither 'public static Network network()' nor a main"));
        if (machineOptions.grid != null) {
            throw new BadInputException(program
                    + ": --grid needs a 'public static Network network()' to place; a main chooses its own machine");
        }
        main.run();
        return Optional.empty();
    }
}
