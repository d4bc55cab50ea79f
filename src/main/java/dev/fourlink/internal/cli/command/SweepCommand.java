package dev.fourlink.internal.cli.command;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Compute;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.cli.option.ExplainOption;
import dev.fourlink.internal.cli.option.FormatOption;
import dev.fourlink.internal.cli.option.MachineOptions;
import dev.fourlink.internal.cli.option.ModelOptions;
import dev.fourlink.internal.cli.option.ModelOrProgram;
import dev.fourlink.internal.cli.option.ParallelOption;
import dev.fourlink.internal.cli.option.PrecisionOptions;
import dev.fourlink.internal.cli.option.ProgramOptions;
import dev.fourlink.internal.cli.option.ReportOption;
import dev.fourlink.internal.cli.option.TimeLimitOption;
import dev.fourlink.internal.cli.option.VaryOption;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.input.InputFingerprint;
import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.loading.LoadedProgram;
import dev.fourlink.internal.loading.RepeatedRunStreams;
import dev.fourlink.internal.output.ErrorReporter;
import dev.fourlink.internal.output.OutputFormat;
import dev.fourlink.internal.output.SweepFindings;
import dev.fourlink.internal.output.SweepReport;
import dev.fourlink.internal.spark.Spark;
import dev.fourlink.machine.Machine;
import dev.fourlink.study.Sweep;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fourlink sweep}. */
@Command(
        name = "sweep",
        description = "Runs a model or a program once for each combination of some values.",
        footer = {
            "",
            "Example:",
            "  fourlink sweep models/central-server.yaml --vary nodes.cpu.jobs=1,2,4,8 \\",
            "    --vary grid=line:2,mesh:2x2 --out speedups.csv"
        })
final class SweepCommand implements Callable<Integer>, SparkOptions.Job {
    private static final int SETUP_BYTES = 16;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    ProgramOptions program = new ProgramOptions();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=A,B,…",
            description =
                    "An option's name, a path in the model, or a {KEY} in a program's arguments; and its values. Repeatable.")
    List<String> variations = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Add each row to this CSV as it ends. Rows that it has are not run again.")
    @Nullable
    Path file;

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Make each row the mean of independent runs, with 95%% intervals.")
    int replications = 1;

    @Option(names = "--node", paramLabel = "NAME", description = "Give columns to this node only. Repeatable.")
    List<String> nodes = new ArrayList<>();

    @Mixin
    PrecisionOptions precision = new PrecisionOptions();

    @Mixin
    TimeLimitOption timeLimit = new TimeLimitOption();

    @Mixin
    ReportOption page = new ReportOption();

    @Mixin
    ParallelOption parallel = new ParallelOption();

    @Mixin
    SparkOptions spark = new SparkOptions();

    @Mixin
    ExplainOption explain = new ExplainOption();

    @Mixin
    FormatOption format = new FormatOption();

    @Mixin
    ModelOptions modelOptions = new ModelOptions();

    @Mixin
    MachineOptions machineOptions = new MachineOptions();

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        OutputFormat chosenFormat = format.chosen();
        List<VaryOption> varied = variations.stream().map(VaryOption::parse).toList();
        List<SequencedMap<String, String>> combinations =
                sweep(List.of(), varied).combinations();
        try (OutputFile pageFile = page.open();
                var streams = new RepeatedRunStreams()) {
            var read = new InputFileBundle();
            SweepExperiment experiment = read.using(() -> experiment(
                    varied, Math.max(1, parallel.runs() / combinations.size()), streams, ErrorReporter.warnings(err)));
            var setups = new ConcurrentHashMap<List<String>, String>();
            Function<Map<String, String>, String> setup = values -> setups.computeIfAbsent(
                    List.copyOf(values.values()), _ -> setup(experiment, values, _ -> {}, _ -> {}));
            SweepLayout columns = read.using(() -> layout(experiment, combinations, setups));
            var report = new SweepReport(
                    chosenFormat, columns.forFile(file), spec.commandLine().getOut());
            Sweep sweep = sweep(report.measures(), varied)
                    .withSetup(setup)
                    .withParallelism(spark.isWanted() ? parallel.runs(SparkOptions.ROWS_AT_ONCE) : parallel.runs())
                    .withRows(report::add);
            List<Sweep.Row> rows;
            try (var progress = new ProgressDisplay(program.title(), err);
                    Spark<List<String>, SparkTask.Answer> cluster =
                            spark.isWanted() ? spark.open(spec, read, program.entries()) : null) {
                rows = (file == null ? sweep : sweep.withFile(file))
                        .withProgress(progress::show)
                        .run(values -> SweepLayout.only(
                                report.measures(),
                                cluster == null
                                        ? run(experiment, values, setup.apply(values))
                                        : cluster.map(List.of(List.copyOf(values.values())))
                                                .getFirst()
                                                .orFailRow()));
            }
            page.write(pageFile, () -> report.page(program.title(), rows));
            report.finish(rows, Optional.ofNullable(file));
            SweepFindings.in(rows).forEach(ErrorReporter.warnings(err));
            return report.failures(rows, err) ? ErrorReporter.FAILED : 0;
        }
    }

    /**
     * A row, on a Spark executor, from its values in order. What programs print stays muted for as long as the executor
     * lives.
     */
    @Override
    public Function<List<String>, Map<String, ?>> onExecutor() {
        List<VaryOption> varied = variations.stream().map(VaryOption::parse).toList();
        SweepExperiment experiment = experiment(varied, 1, new RepeatedRunStreams(), _ -> {});
        return row -> {
            var values = new LinkedHashMap<String, String>();
            varied.forEach(variation -> values.put(variation.key(), row.get(values.size())));
            return experiment.prepare(values).run();
        };
    }

    private static Sweep sweep(List<String> measures, List<VaryOption> varied) {
        Sweep sweep = Sweep.measuring(measures);
        for (VaryOption variation : varied) {
            sweep = sweep.vary(variation.key(), variation.values());
        }
        return sweep;
    }

    /** {@code atOnce} is how many of a row's replications go side by side. */
    private SweepExperiment experiment(
            List<VaryOption> varied, int atOnce, RepeatedRunStreams streams, Consumer<String> warnings) {
        Quantities.positive("--replications", replications);
        precision.requireCompatible(replications > 1);
        if (explain.wanted
                && (machineOptions.live
                        || (machineOptions.grid == null
                                && varied.stream().noneMatch(one -> one.key().equals("grid"))))) {
            explain.requireVirtual(Machine.live());
        }
        // Classes that count run as others do where computation is declared.
        boolean varies = varied.stream().anyMatch(one -> one.key().equals("compute"));
        ModelOrProgram target =
                ModelOrProgram.load(program, modelOptions, varies ? Compute.COUNTED : machineOptions.compute());
        timeLimit.requireProgram(target);
        return switch (target) {
            case ModelOrProgram.OfModel model -> {
                ModelExperiment.requireSound(
                        varied.stream().map(VaryOption::key).toList());
                yield new ModelExperiment(
                        model,
                        modelOptions,
                        machineOptions,
                        precision,
                        explain.wanted,
                        nodes,
                        replications,
                        atOnce,
                        warnings);
            }
            case ModelOrProgram.OfProgram(LoadedProgram loaded) -> {
                if (replications > 1 || precision.isWanted() || !nodes.isEmpty()) {
                    throw new BadInputException(
                            loaded + ": --precision, --replications and --node are for models, and this is a program");
                }
                var experiment = new ProgramExperiment(
                        loaded, program, modelOptions, machineOptions, timeLimit, explain.wanted, streams, warnings);
                varied.forEach(variation -> experiment.requireKnown(variation.key()));
                yield experiment;
            }
        };
    }

    /**
     * Reads every run's input, to find the columns. If none can be read, the mistake is in the command, and no row is
     * owed.
     */
    private static SweepLayout layout(
            SweepExperiment experiment,
            List<SequencedMap<String, String>> combinations,
            Map<List<String>, String> setups) {
        var layout = new SweepLayout();
        var refusals = new ArrayList<RuntimeException>();
        for (Map<String, String> values : combinations) {
            setups.put(List.copyOf(values.values()), setup(experiment, values, layout::add, refusals::add));
        }
        if (refusals.size() == combinations.size()) {
            throw refusals.getFirst();
        }
        return layout;
    }

    /** Prepares a run, and returns a hash of all that went into it. */
    private static String setup(
            SweepExperiment experiment,
            Map<String, String> values,
            Consumer<SweepExperiment.Prepared> ready,
            Consumer<RuntimeException> refused) {
        var fingerprint = new InputFingerprint();
        experiment.describe(fingerprint);
        fingerprint.watching(() -> {
            try {
                ready.accept(experiment.prepare(values));
            } catch (BadInputException | InvalidPathException e) {
                refused.accept(e);
            }
        });
        return fingerprint.hex(SETUP_BYTES);
    }

    private static Map<String, Object> run(SweepExperiment experiment, Map<String, String> values, String expected) {
        var prepared = new ArrayList<SweepExperiment.Prepared>();
        var refusals = new ArrayList<RuntimeException>();
        if (!setup(experiment, values, prepared::add, refusals::add).equals(expected)) {
            throw new Batch.Abort(
                    "a file that the sweep reads has changed since it began; undo the change to resume", null);
        }
        if (!refusals.isEmpty()) {
            throw refusals.getFirst();
        }
        return prepared.getFirst().run();
    }
}
