package dev.fourlink.internal.cli;

import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.report.Page;
import dev.fourlink.machine.Machine;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fourlink run}. Standard output belongs to the program, so our own report goes to standard error. */
@Command(
        name = "run",
        description =
                "Runs a Java program that has 'public static Network network()', or any JCSP program with a main. Its report goes to standard error.",
        footer = {"", "Example:", "  fourlink run occam-ports/Commstime.java --grid single --chip t800"})
final class RunCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    ProgramOptions program = new ProgramOptions();

    @Mixin
    MachineOptions machineOptions = new MachineOptions();

    @Mixin
    HostOptions hostOptions = new HostOptions();

    @Mixin
    ExplainOption explain = new ExplainOption();

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of --place random; 1 by default.")
    long seed = 1;

    @Mixin
    FormatOption format = new FormatOption();

    @Option(names = "--summary", paramLabel = "FILE", description = "Write the outcome as JSON.")
    @Nullable
    Path summary;

    @Option(
            names = "--replay",
            paramLabel = "TOKEN",
            description = "Follow a schedule that check found, on no machine.")
    @Nullable
    String replay;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Format chosenFormat = format.chosen();
        Consumer<String> warnings = Failures.warnings(err);
        hostOptions.exclude(recordingOptions.isWanted() || replay != null, "--report, --trace, --dot and --replay");
        Optional<HostOptions.Cluster> cluster =
                hostOptions.cluster(machineOptions, seed, program.hostArguments(), warnings);
        Machine machine =
                cluster.map(HostOptions.Cluster::machine).orElseGet(() -> machineOptions.machine(seed, warnings));
        explain.check(machine);
        RunSummary ended;
        Optional<Integer> exit;
        try (OutputFile summaryFile = OutputFile.open(summary);
                RecordingOptions.Recording recording = recordingOptions.open(Path.of(program.name))) {
            Program loaded = program.load();
            String token = replay;
            ended = recording.of(() -> token == null
                    ? RunSummary.of(() -> cluster.map(hosts -> program.runner().run(loaded, hosts))
                            .orElseGet(() -> program.runner().run(loaded, machine)))
                    : RunSummary.of(program.runner().replay(loaded, token)));
            recording.write(program.title(), () -> page(ended, recording), warnings);

            exit = loaded.exitStatus();
            JsonReport.write(JsonReport.of(ended, explain.wanted), summaryFile.writer());
            summaryFile.commit();
        }
        System.out.flush();
        switch (chosenFormat) {
            case TEXT -> TextReport.write(ended, explain.wanted, err);
            case JSON -> JsonReport.write(JsonReport.of(ended, explain.wanted), err);
            case CSV -> CsvReport.write(ended, err);
        }

        return ended.problem()
                .map(problem -> Failures.report(problem, err))
                .or(() -> exit)
                .orElse(0);
    }

    private Page page(RunSummary ended, RecordingOptions.Recording recording) {
        String problem = ended.problem().map(Throwable::getMessage).orElse("");
        String lead = problem.lines().findFirst().orElseGet(() -> TextReport.lead(ended.outcome()));
        return new Page(program.title(), lead, ReportOption.text(out -> TextReport.write(ended, explain.wanted, out)))
                .withRun(recording.run(machineOptions.grid().filter(_ -> replay == null), ended.outcome(), problem));
    }
}
