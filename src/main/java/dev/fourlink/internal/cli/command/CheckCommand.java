package dev.fourlink.internal.cli.command;

import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.check.Verdict;
import dev.fourlink.grid.Compute;
import dev.fourlink.internal.cli.option.FormatOption;
import dev.fourlink.internal.cli.option.ModelOptions;
import dev.fourlink.internal.cli.option.ModelOrProgram;
import dev.fourlink.internal.cli.option.ProgramOptions;
import dev.fourlink.internal.cli.option.RecordingOptions;
import dev.fourlink.internal.explore.DiagramResult;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.loading.LoadedProgram;
import dev.fourlink.internal.loading.RepeatedRunStreams;
import dev.fourlink.internal.output.CsvReport;
import dev.fourlink.internal.output.ErrorReporter;
import dev.fourlink.internal.output.JsonReport;
import dev.fourlink.internal.output.OutputFormat;
import dev.fourlink.internal.report.CheckData;
import dev.fourlink.internal.report.HtmlPage;
import dev.fourlink.internal.resume.Weaving;
import dev.fourlink.model.Model;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fourlink check}. */
@Command(
        name = "check",
        description = "Explores the schedules of a program, or of a model's protocol, for a deadlock or a failure.",
        footer = {"", "Example:", "  fourlink check occam-ports/Philosophers.java"})
final class CheckCommand implements Callable<Integer> {
    private static final Duration BUDGET_OF_A_GRAPH = Duration.ofSeconds(45);

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    ProgramOptions program = new ProgramOptions();

    @Option(names = "--budget", paramLabel = "TIME", description = "How long to search; 45s by default.")
    @Nullable
    String budget;

    @Option(names = "--replay", paramLabel = "TOKEN", description = "Repeat a schedule that check found.")
    @Nullable
    String replay;

    @Option(
            names = "--livelock",
            paramLabel = "CHANNEL",
            split = ",",
            description = "Also look for a fair cycle in which none of these channels communicates.")
    List<String> livelock = new ArrayList<>();

    @Mixin
    FormatOption format = new FormatOption();

    @Mixin
    RecordingOptions recordingOptions = new RecordingOptions();

    @Mixin
    ModelOptions modelOptions = new ModelOptions();

    @Override
    public Integer call() {
        Weaving.weaveEveryLength();
        OutputFormat chosenFormat = format.chosen();
        Checker checker = Checker.standard()
                .withSeed(modelOptions.seed())
                .withLivelock(livelock)
                .withProgress(progress -> spec.commandLine().getErr().println("check: " + progress));
        checker = budget == null ? checker : checker.withBudget(Quantities.duration(budget));
        CheckResult result = checkAndRecord(replay == null ? checker : checker.withReplay(replay));
        PrintWriter out = spec.commandLine().getOut();
        switch (chosenFormat) {
            case TEXT -> out.println(result);
            case JSON -> JsonReport.write(JsonReport.of(result), out);
            case CSV -> CsvReport.write(result, out);
        }
        return ErrorReporter.status(result.verdict());
    }

    /** The search is not recorded. Afterwards its finding is run again; or, if there was none, some schedule. */
    private CheckResult checkAndRecord(Checker checker) {
        try (var streams = new RepeatedRunStreams();
                RecordingOptions.Recording recording = recordingOptions.open(Path.of(program.name))) {
            ModelOrProgram target = ModelOrProgram.load(program, modelOptions, Compute.DECLARED);
            Consumer<String> warnings =
                    ErrorReporter.warnings(spec.commandLine().getErr());
            CheckResult result = check(target, checker, streams, warnings);
            if (recordingOptions.isWanted()) {
                recording.of(() -> check(
                        target,
                        result.replayToken()
                                .map(checker::withReplay)
                                .orElseGet(() -> checker.withBudget(Duration.ofNanos(1))),
                        streams,
                        warnings));
            }
            String lead = result.toString().lines().findFirst().orElse("")
                    + (result.replayToken().isEmpty() ? " Below is one of those schedules." : "");
            recording.write(
                    program.title(),
                    () -> new HtmlPage(program.title(), lead, result.toString())
                            .withRun(recording.check(result, graph(target, result, streams))),
                    warnings);
            return result;
        }
    }

    /** A protocol's network is too large to schedule by hand, and a replay is meant to be quick. */
    private Optional<DiagramResult> graph(ModelOrProgram target, CheckResult result, RepeatedRunStreams streams) {
        if (replay != null || !(target instanceof ModelOrProgram.OfProgram(LoadedProgram loaded))) {
            return Optional.empty();
        }
        if (result.verdict() == Verdict.NOT_FOUND) {
            return Optional.of(new DiagramResult.None("the check did not cover all its states"));
        }
        return Optional.of(
                result.states() > CheckData.MOST_STATES
                        ? new DiagramResult.None(
                                "it has more than " + Quantities.grouped(CheckData.MOST_STATES) + " states")
                        : program.runner(_ -> {})
                                .diagram(
                                        loaded,
                                        budget == null ? BUDGET_OF_A_GRAPH : Quantities.duration(budget),
                                        CheckData.MOST_STATES,
                                        streams));
    }

    private CheckResult check(
            ModelOrProgram target, Checker checker, RepeatedRunStreams streams, Consumer<String> warnings) {
        return switch (target) {
            case ModelOrProgram.OfModel model -> {
                model.source().ifPresent(LoadedProgram::enableAssertions);
                Model made = model.maker().apply(modelOptions);
                made.warnings().forEach(warnings);
                yield modelOptions.simulation(made).check(checker);
            }
            case ModelOrProgram.OfProgram(LoadedProgram loaded) ->
                program.runner(ErrorReporter.warnings(spec.commandLine().getErr()))
                        .check(loaded, checker, streams);
        };
    }
}
