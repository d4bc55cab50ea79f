package dev.fourlink.internal.cli;

import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
        try (OutputFile eventsFile = OutputFile.open(events, file);
                OutputFile summaryFile = OutputFile.open(summary, file)) {
            if (events != null) {
                simulation = simulation.withEvents(CsvReport.events(eventsFile.writer()));
            }
            Runnable report;
            try (var progress = new Progress(model.name(), err)) {
                simulation = simulation.withProgress(progress::show);
                if (replications == null) {
                    Result result = simulation.run();
                    JsonReport.write(JsonReport.of(result, explain.wanted), summaryFile.writer());
                    report = () -> write(result, chosenFormat, out);
                } else {
                    var all = new Replicated(
                            simulation.replicate(replications, parallel.runs()), explain.wanted, parallel.runs());
                    JsonReport.write(all.json(), summaryFile.writer());
                    report = () -> new ReplicatedReport(all).write(chosenFormat, out);
                }
            }
            eventsFile.commit();
            summaryFile.commit();
            report.run();
        }
        return 0;
    }

    private void write(Result result, Format chosen, PrintWriter out) {
        switch (chosen) {
            case TEXT -> TextReport.write(result, explain.wanted, out);
            case JSON -> JsonReport.write(JsonReport.of(result, explain.wanted), out);
            case CSV -> CsvReport.write(result, out);
        }
    }
}
