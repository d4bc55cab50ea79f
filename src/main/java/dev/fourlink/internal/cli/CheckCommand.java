package dev.fourlink.internal.cli;

import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.internal.input.Quantities;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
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

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json or csv.")
    String format = "text";

    @Mixin
    ModelOptions modelOptions = new ModelOptions();

    @Override
    public Integer call() {
        Format chosenFormat = Format.parse(format);
        Checker checker = Checker.standard().withSeed(modelOptions.seed());
        checker = budget == null ? checker : checker.withBudget(Quantities.duration(budget));
        CheckResult result = check(replay == null ? checker : checker.withReplay(replay));
        PrintWriter out = spec.commandLine().getOut();
        switch (chosenFormat) {
            case TEXT -> out.println(result);
            case JSON -> JsonReport.write(JsonReport.of(result), out);
            case CSV -> CsvReport.write(result, out);
        }
        return Failures.status(result.verdict());
    }

    private CheckResult check(Checker checker) {
        try (var rehearsal = new Rehearsal()) {
            return switch (Target.load(program, modelOptions)) {
                case Target.OfModel model -> {
                    model.source().ifPresent(Program::enableAssertions);
                    yield modelOptions
                            .simulation(model.maker().apply(modelOptions))
                            .check(checker);
                }
                case Target.OfProgram(Program loaded) -> program.check(loaded, checker, rehearsal);
            };
        }
    }
}
