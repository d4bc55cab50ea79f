package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.report.Page;
import dev.fourlink.internal.report.QueueLengths;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.JobEvent;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fourlink simulate}. */
@Command(
        name = "simulate",
        description = "Runs a queueing model, and prints each node's statistics.",
        footer = {
            "",
            "Example:",
            "  fourlink simulate models/central-server.yaml --protocol restructured \\",
            "    --grid mesh:2x2"
        })
final class SimulateCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "MODEL",
            description = "A YAML or JSON model, or a Java file with 'public static Model model()'.")
    Path file = Path.of("");

    @Mixin
    ModelOptions modelOptions = new ModelOptions();

    @Mixin
    MachineOptions machineOptions = new MachineOptions();

    @Mixin
    ExplainOption explain = new ExplainOption();

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Make independent runs, and give means with 95%% intervals.")
    @Nullable
    Integer replications;

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    ParallelOption parallel = new ParallelOption();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json or csv.")
    String format = "text";

    @Option(names = "--events", paramLabel = "FILE", description = "Write every arrival and departure as CSV.")
    @Nullable
    Path events;

    @Option(names = "--summary", paramLabel = "FILE", description = "Also write the result as JSON.")
    @Nullable
    Path summary;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Format chosenFormat = Format.parse(format);

        Model model = Program.isSource(file.toString())
                ? modelOptions.make(Program.compile(file, List.of()))
                : modelOptions.read(file);

        Consumer<String> warnings = Failures.warnings(err);
        Machine machine = machineOptions.machine(model.seed(), warnings);
        explain.check(machine);
        Simulation simulation = modelOptions.simulation(model).withMachine(machine);
        model.warnings().forEach(warnings);
        if (replications != null
                && (events != null || recordingOptions.trace != null || recordingOptions.dot != null)) {
            throw new BadInputException(
                    "--events, --trace and --dot are of one run, so they cannot go with --replications");
        }
        try (OutputFile summaryFile = OutputFile.open(summary, file);
                RecordingOptions.Recording recording = recordingOptions.open(file)) {
            if (replications == null) {
                Result result = runOnce(simulation, model, recording, warnings);
                JsonReport.write(JsonReport.of(result, explain.wanted), summaryFile.writer());
                summaryFile.commit();
                write(result, chosenFormat, out);
            } else {
                var report = new ReplicatedReport(replicate(simulation, model, replications));
                JsonReport.write(report.all().json(), summaryFile.writer());
                summaryFile.commit();
                recording.write(model.name(), report::page, warnings);
                report.write(chosenFormat, out);
            }
        }
        return 0;
    }

    private Result runOnce(
            Simulation simulation, Model model, RecordingOptions.Recording recording, Consumer<String> warnings) {
        Optional<QueueLengths> queues =
                Optional.ofNullable(recordingOptions.report.file).map(_ -> new QueueLengths(model));
        Result result;
        try (OutputFile eventsFile = OutputFile.open(events, file);
                var progress = new Progress(model.name(), spec.commandLine().getErr())) {
            Simulation watched = Stream.<Consumer<JobEvent>>concat(
                            queues.stream(), Stream.ofNullable(events).map(_ -> CsvReport.events(eventsFile.writer())))
                    .reduce(Consumer::andThen)
                    .map(simulation::withEvents)
                    .orElse(simulation);
            result = recording.of(watched.withProgress(progress::show)::run);
            eventsFile.commit();
        }
        Optional<Outcome> outcome = Optional.of(result.outcome());
        recording.write(
                model.name(),
                () -> new Page(
                                model.name() + ", under " + result.protocol(),
                                TextReport.lead(outcome),
                                ReportOption.text(out -> write(result, Format.TEXT, out)))
                        .withRun(recording.run(machineOptions.grid(), outcome, ""))
                        .withModel(model, result.protocol())
                        .withCharts(queues.map(QueueLengths::chart).stream().toList()),
                warnings);
        return result;
    }

    private Replicated replicate(Simulation simulation, Model model, int runs) {
        try (var progress = new Progress(model.name(), spec.commandLine().getErr())) {
            return new Replicated(
                    simulation.withProgress(progress::show).replicate(runs, parallel.runs()),
                    explain.wanted,
                    parallel.runs());
        }
    }

    private void write(Result result, Format chosen, PrintWriter out) {
        switch (chosen) {
            case TEXT -> TextReport.write(result, explain.wanted, out);
            case JSON -> JsonReport.write(JsonReport.of(result, explain.wanted), out);
            case CSV -> CsvReport.write(result, out);
        }
    }
}
