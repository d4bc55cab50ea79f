package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Compute;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.jmt.JmtModel;
import dev.fourlink.internal.loading.LoadedProgram;
import dev.fourlink.internal.loading.ProgramJar;
import dev.fourlink.internal.loading.ProgramRunner;
import dev.fourlink.internal.loading.Rewriting;
import dev.fourlink.internal.tasks.TaskGraphProgram;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A program to run or check, and its arguments. */
public final class ProgramOptions {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");

    @Parameters(
            index = "0",
            paramLabel = "PROGRAM",
            description =
                    "A Java source file, a jar with a Main-Class, a class on --classpath, or a task graph (.graph, .grf or .dot); or a model, for check, map and sweep.")
    public String name = "";

    @Parameters(index = "1..*", paramLabel = "ARGS", description = "For the program; put -- before them.")
    public String[] arguments = {};

    @Option(
            names = {"--classpath", "-cp"},
            paramLabel = "PATH",
            description = "Folders and jars that the program needs.")
    String classpath = ".";

    @Option(
            names = "--real-clocks",
            description =
                    "Keep System.currentTimeMillis and nanoTime real in virtual time, for a program that times itself.")
    public boolean realClocks;

    @Mixin
    TaskGraphOptions taskGraph = new TaskGraphOptions();

    /** A class such as {@code my.graph} on the class path is not one. */
    public boolean isTaskGraph() {
        return TaskGraphProgram.isNamed(name)
                && (InputFileBundle.exists(Path.of(name))
                        || entries().stream()
                                .noneMatch(entry -> Files.exists(entry.resolve(name.replace('.', '/') + ".class"))));
    }

    public String taskGraphOptionsAsTyped() {
        return taskGraph.asTyped();
    }

    /** What a sweep's rows depend on, besides the program's code. */
    public String setup() {
        return programArguments() + (isTaskGraph() ? TextFiles.read(Path.of(name)) : "");
    }

    private List<String> programArguments() {
        if (isTaskGraph() ? arguments.length > 0 : taskGraph.areGiven()) {
            throw new BadInputException(name
                    + (isTaskGraph()
                            ? ": a task graph takes no arguments; use --rounds, --task-work and --edge-bytes"
                            : ": --rounds, --task-work and --edge-bytes are only for task graphs"));
        }
        return isTaskGraph() ? taskGraph.argumentsFor(name) : List.of(arguments);
    }

    boolean isModelFile() {
        return !LoadedProgram.isSource(name)
                && !isTaskGraph()
                && !ProgramJar.isNamed(name)
                && ((InputFileBundle.exists(Path.of(name)) && !Files.isDirectory(Path.of(name)))
                        || name.matches("(?i).*\\.(ya?ml|json)")
                        || JmtModel.isNamed(name));
    }

    public static List<Path> entries(String classpath) {
        return Arrays.stream(classpath.split(File.pathSeparator))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toList();
    }

    /** The class path, with the program's own jar first. */
    public List<Path> entries() {
        return entries(wholeClasspath());
    }

    private String wholeClasspath() {
        return ProgramJar.isNamed(name) ? name + File.pathSeparator + classpath : classpath;
    }

    /** What {@code fourlink host} needs, to have this program. */
    public List<String> hostArguments() {
        return Stream.concat(
                        Stream.of("--classpath=" + wholeClasspath()),
                        Stream.of(name)
                                .filter(LoadedProgram::isSource)
                                .map(source -> Path.of(source).toAbsolutePath().toString()))
                .toList();
    }

    public ProgramRunner runner(Consumer<String> warnings) {
        return new ProgramRunner(name, title(), programArguments(), warnings);
    }

    public LoadedProgram load(Compute compute) {
        var rewriting = new Rewriting(realClocks, compute == Compute.COUNTED);
        if (isTaskGraph()) {
            return LoadedProgram.load(TaskGraphProgram.class.getName(), List.of(), rewriting);
        }
        return LoadedProgram.isSource(name)
                ? LoadedProgram.compile(Path.of(name), entries(), rewriting)
                : LoadedProgram.load(
                        ProgramJar.isNamed(name) ? ProgramJar.of(Path.of(name)).mainClass() : name,
                        entries(),
                        rewriting);
    }

    /** The same program, with {@code {key}} in its arguments replaced by each key's value. */
    public ProgramOptions with(Map<String, String> values) {
        var copy = new ProgramOptions();
        copy.name = name;
        copy.classpath = classpath;
        copy.realClocks = realClocks;
        copy.taskGraph = taskGraph;
        copy.arguments = Arrays.stream(arguments)
                .map(argument -> PLACEHOLDER
                        .matcher(argument)
                        .replaceAll(
                                found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group()))))
                .toArray(String[]::new);
        return copy;
    }

    /** The keys that its arguments have a place for. */
    public List<String> placeholders() {
        return Arrays.stream(arguments)
                .flatMap(argument -> PLACEHOLDER.matcher(argument).results())
                .map(found -> found.group(1))
                .toList();
    }

    public String title() {
        return LoadedProgram.isSource(name) || ProgramJar.isNamed(name) || isTaskGraph() || isModelFile()
                ? TextFiles.stem(Path.of(name))
                : name;
    }
}
