package dev.fourlink.internal.cli.command;

import com.google.gson.JsonParser;
import dev.fourlink.BadInputException;
import dev.fourlink.internal.batch.Seeds;
import dev.fourlink.internal.cli.option.CheckpointOptions;
import dev.fourlink.internal.cli.option.EventOptions;
import dev.fourlink.internal.cli.option.ExplainOption;
import dev.fourlink.internal.cli.option.FormatOption;
import dev.fourlink.internal.cli.option.HostOptions;
import dev.fourlink.internal.cli.option.JmtRun;
import dev.fourlink.internal.cli.option.LoadedModel;
import dev.fourlink.internal.cli.option.MachineOptions;
import dev.fourlink.internal.cli.option.ModelOptions;
import dev.fourlink.internal.cli.option.ParallelOption;
import dev.fourlink.internal.cli.option.PrecisionOptions;
import dev.fourlink.internal.cli.option.RecordingOptions;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.loading.HostCluster;
import dev.fourlink.internal.output.ErrorReporter;
import dev.fourlink.internal.output.JsonReport;
import dev.fourlink.internal.output.ModelReport;
import dev.fourlink.internal.output.OutputFormat;
import dev.fourlink.internal.output.ReplicationEstimates;
import dev.fourlink.internal.output.ReplicationReport;
import dev.fourlink.internal.output.RunChoices;
import dev.fourlink.internal.output.SingleRunReport;
import dev.fourlink.internal.remote.SnapshotFolder;
import dev.fourlink.internal.report.QueueLengths;
import dev.fourlink.internal.spark.Spark;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import dev.fourlink.study.Estimates;
import dev.fourlink.study.Warmup;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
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
final class SimulateCommand implements Callable<Integer>, SparkOptions.Job {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "MODEL",
            description = "A YAML, JSON or JMT model, or a Java file with 'public static Model model()'.")
    Path file = Path.of("");

    @Mixin
    ModelOptions modelOptions = new ModelOptions();

    @Mixin
    MachineOptions machineOptions = new MachineOptions();

    @Mixin
    HostOptions hostOptions = new HostOptions();

    @Mixin
    CheckpointOptions checkpointOptions = new CheckpointOptions();

    @Mixin
    ExplainOption explain = new ExplainOption();

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Make independent runs, and give means with 95%% intervals.")
    @Nullable
    Integer replications;

    @Mixin
    PrecisionOptions precision = new PrecisionOptions();

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    ParallelOption parallel = new ParallelOption();

    @Mixin
    SparkOptions spark = new SparkOptions();

    @Mixin
    FormatOption format = new FormatOption();

    @Option(
            names = "--by-class",
            description = "Give the CSV a row for each class at each node, and rows for the system.")
    boolean byClass;

    @Mixin
    EventOptions events = new EventOptions();

    @Option(names = "--summary", paramLabel = "FILE", description = "Also write the result as JSON.")
    @Nullable
    Path summary;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        OutputFormat chosenFormat = format.chosen();

        Consumer<String> warnings = ErrorReporter.warnings(err);
        var read = new InputFileBundle();
        JmtRun jmt = read.using(() -> new JmtRun(file, modelOptions, precision));
        if (replications == null && !needsOneRun()) {
            jmt.seekOwnPrecision();
        }
        LoadedModel loaded = read.using(() -> LoadedModel.of(file, modelOptions.withWarmup(0)));
        Model model = loaded.model();
        Optional<HostCluster> cluster =
                hostOptions.cluster(machineOptions, model.seed(), loaded.hostArguments(), warnings);
        Machine machine = cluster.map(HostCluster::machine)
                .orElseGet(() -> read.using(() -> machineOptions.machine(model.seed(), warnings)));
        ModelOptions options = modelOptions.preferringFor(checkpointOptions.folder != null, cluster.isPresent());
        requireCompatible(options, machine);
        Simulation simulation = options.simulation(model).withMachine(machine);
        model.warnings().forEach(warnings);

        try (OutputFile summaryFile = OutputFile.open(summary);
                RecordingOptions.Recording recording = recordingOptions.open(file)) {
            // With --precision the pilot runs are part of the search.
            Optional<Warmup> warmup = modelOptions.findsWarmup() && !precision.isWanted()
                    ? Optional.of(Warmup.find(model, parallel.runs()))
                    : Optional.empty();
            Simulation settled = simulation.withModel(warmup.map(Warmup::model).orElse(model));
            ModelOptions resolved = options.withWarmup(settled.model().warmup());
            ModelReport report;
            try (SnapshotFolder snapshots = checkpointOptions.open(
                    () -> (warmup.isPresent() ? LoadedModel.of(file, resolved) : loaded).hash(resolved), warnings)) {
                report = isReplicated()
                        ? replicate(settled, warmup, jmt, machine, read, recording, warnings)
                        : runOnce(
                                settled,
                                warmup,
                                jmt,
                                watched ->
                                        loaded.run(watched, resolved, machine, cluster, Optional.ofNullable(snapshots)),
                                recording,
                                warnings);
            }
            if (summary != null) { // a speedup takes another run
                JsonReport.write(report.json(), summaryFile.writer());
            }
            summaryFile.commit();
            report.write(chosenFormat, byClass, out, warnings);
        }
        return 0;
    }

    /** A replication, on a Spark executor, from its seed and its warm-up. */
    @Override
    public Function<List<String>, Map<String, ?>> onExecutor() {
        Model model = LoadedModel.of(file, modelOptions.withWarmup(0)).model();
        // Spark gives a task one core.
        machineOptions.threads = Objects.requireNonNullElse(machineOptions.threads, 1);
        Machine machine = machineOptions.machine(model.seed(), _ -> {});
        return task -> {
            Model seeded = model.toBuilder()
                    .seed(Long.parseLong(task.getFirst()))
                    .warmup(Double.parseDouble(task.getLast()))
                    .build();
            return Map.of(
                    "",
                    JsonReport.of(
                                    modelOptions
                                            .simulation(seeded)
                                            .withMachine(machine)
                                            .run(),
                                    explain.wanted)
                            .toString());
        };
    }

    private boolean needsOneRun() {
        return events.file != null
                || recordingOptions.trace != null
                || recordingOptions.dot != null
                || recordingOptions.window != null
                || checkpointOptions.folder != null
                || hostOptions.isWanted();
    }

    private boolean isReplicated() {
        return replications != null || precision.isWanted();
    }

    private void requireCompatible(ModelOptions options, Machine machine) {
        precision.requireCompatible(replications != null);
        events.requireCompatible();
        String several = precision.isWanted() ? "--precision" : "--replications";
        if (isReplicated()) {
            explain.requireVirtual(machine);
        }
        if (isReplicated()
                && (events.file != null
                        || recordingOptions.trace != null
                        || recordingOptions.dot != null
                        || recordingOptions.window != null)) {
            throw new BadInputException(
                    "--window, --events, --trace and --dot are of one run, so they cannot go with " + several);
        }
        if (precision.isWanted() && spark.isWanted()) {
            throw new BadInputException("--spark needs the number of runs beforehand, so it cannot go with --precision;"
                    + " give --replications, or use sweep");
        }
        if (replications == null && spark.isWanted()) {
            throw new BadInputException(
                    "--spark runs --replications, and a sweep's rows; to spread one run, use --hosts");
        }
        hostOptions.exclude(recordingOptions.isWanted(), "--report, --trace and --dot");
        hostOptions.exclude(replications != null, "--replications, which --spark spreads,");
        hostOptions.exclude(precision.isWanted(), "--precision, which makes many runs,");
        checkpointOptions.exclude(
                options.protocol() != Protocol.DMP, "--protocol " + options.protocol() + "; only dmp takes snapshots");
        checkpointOptions.exclude(machine.chip().isPresent(), "a virtual run, whose time a snapshot does not hold");
        checkpointOptions.exclude(
                events.file != null || recordingOptions.isWanted(),
                "--events, --report, --trace or --dot, which a snapshot does not hold");
        checkpointOptions.exclude(isReplicated(), several);
    }

    private ModelReport runOnce(
            Simulation simulation,
            Optional<Warmup> warmup,
            JmtRun jmt,
            Function<Simulation, Result> runner,
            RecordingOptions.Recording recording,
            Consumer<String> warnings) {
        Model model = simulation.model();
        Optional<QueueLengths> queues =
                Optional.ofNullable(recordingOptions.report.file).map(_ -> new QueueLengths(model));
        Result result;
        try (OutputFile eventsFile = OutputFile.open(events.file);
                var progress =
                        new ProgressDisplay(model.name(), spec.commandLine().getErr())) {
            Simulation watched =
                    events.watched(simulation, eventsFile.writer(), queues).withProgress(progress::show);
            result = recording.of(() -> runner.apply(watched));
            eventsFile.commit();
        }
        result.outcome().warnings().forEach(warnings);
        var report = new SingleRunReport(result, explain.wanted, RunChoices.of(warmup));
        jmt.report(List.of(result)).ifPresent(report::add);
        recording.write(
                model.name(),
                () -> report.page(
                        recording.run(machineOptions.grid(), Optional.of(result.outcome()), ""),
                        queues.map(QueueLengths::chart).stream().toList()),
                warnings);
        return report;
    }

    private ModelReport replicate(
            Simulation simulation,
            Optional<Warmup> warmup,
            JmtRun jmt,
            Machine machine,
            InputFileBundle read,
            RecordingOptions.Recording recording,
            Consumer<String> warnings) {
        String name = simulation.model().name();
        ReplicationReport report;
        try (var progress = new ProgressDisplay(name, spec.commandLine().getErr())) {
            if (replications == null) {
                Estimates found = precision
                        .convergence(modelOptions.findsWarmup())
                        .map(jmt::withMeasures)
                        .orElseThrow()
                        .withParallelism(parallel.runs())
                        .withProgress(progress::show)
                        .run(simulation);
                report = new ReplicationReport(estimates(found.runs()), machine, RunChoices.of(found));
                jmt.report(found.runs()).ifPresent(report::add);
            } else {
                List<Result> runs = spark.isWanted()
                        ? List.of()
                        : simulation.withProgress(progress::show).replicate(replications, parallel.runs());
                ReplicationEstimates all =
                        spark.isWanted() ? onSpark(simulation.model(), replications, read) : estimates(runs);
                report = new ReplicationReport(all, machine, RunChoices.of(warmup));
                jmt.report(runs).ifPresent(report::add);
            }
        }
        recording.write(name, report::page, warnings);
        return report;
    }

    private ReplicationEstimates estimates(List<Result> runs) {
        return ReplicationEstimates.of(runs, explain.wanted, parallel.runs());
    }

    private ReplicationEstimates onSpark(Model model, int runs, InputFileBundle read) {
        List<List<String>> tasks = Seeds.of(model.seed(), runs).stream()
                .map(seed -> List.of(seed.toString(), Double.toString(model.warmup())))
                .toList();
        try (Spark<List<String>, SparkTask.Answer> cluster = spark.open(spec, read, List.of())) {
            List<SparkTask.Answer> answers = cluster.map(tasks);
            return new ReplicationEstimates(
                    model,
                    runs,
                    run -> JsonParser.parseString(
                                    (String) answers.get(run).orEnd().get(""))
                            .getAsJsonObject(),
                    1);
        }
    }
}
