package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.stock.PlainProgram;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A program to run or check, and its arguments. */
final class ProgramOptions {
    @Parameters(index = "0", paramLabel = "PROGRAM", description = "A Java source file, or a class on --classpath.")
    String name = "";

    @Parameters(index = "1..*", paramLabel = "ARGS", description = "For the program; put -- before them.")
    String[] arguments = {};

    @Option(
            names = {"--classpath", "-cp"},
            paramLabel = "PATH",
            description = "Folders and jars that the program needs.")
    String classpath = ".";

    Program load() {
        List<Path> entries =
                Arrays.stream(classpath.split(File.pathSeparator)).map(Path::of).toList();
        return Program.isSource(name) ? Program.compile(Path.of(name), entries) : Program.load(name, entries);
    }

    Outcome run(Program program, Machine machine) {
        return network(program).map(machine::run).orElseGet(() -> machine.run(title(), asProcess(program)));
    }

    CheckResult check(Program program, Checker checker) {
        program.enableAssertions();
        try (var input = new RepeatedInput()) {
            Supplier<Program> afresh = () -> {
                input.rewind();
                return program.afresh();
            };
            if (!program.has("network", Network.class)) {
                asProcess(program); // refuses a program with no main, before the search
                return checker.check(title(), () -> asProcess(afresh.get()));
            }
            return checker.check(() -> network(afresh.get()).orElseThrow());
        }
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

    private String title() {
        return Program.isSource(name) ? TextFiles.stem(Path.of(name)) : name;
    }
}
