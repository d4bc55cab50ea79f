package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Checker;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.Model;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
        Checker checker =
                Checker.standard().withSeed(modelOptions.seed == null ? 1 : Quantities.whole(modelOptions.seed));
        checker = budget == null ? checker : checker.withBudget(Quantities.duration(budget));
        CheckResult result = silently(replay == null ? checker : checker.withReplay(replay));
        PrintWriter out = spec.commandLine().getOut();
        switch (chosenFormat) {
            case TEXT -> out.println(result);
            case JSON -> JsonReport.write(JsonReport.of(result), out);
            case CSV -> CsvReport.write(result, out);
        }
        return Failures.status(result.verdict());
    }

    /** The program runs many times, and standard output is for the verdict. */
    private CheckResult silently(Checker checker) {
        PrintStream out = System.out;
        PrintStream err = System.err;
        var nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        System.setOut(nowhere);
        System.setErr(nowhere);
        try {
            return check(checker);
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    private CheckResult check(Checker checker) {
        Path file = Path.of(program.name);
        if (!Program.isSource(program.name)
                && (Files.isRegularFile(file) || program.name.matches("(?i).*\\.(ya?ml|json)"))) {
            return check(modelOptions.read(file), checker);
        }
        Program loaded = program.load();
        if (loaded.has("model", Model.class)) {
            loaded.enableAssertions();
            return check(modelOptions.make(loaded), checker);
        }
        if (modelOptions.hasModelOptions()) {
            throw new BadInputException(
                    program.name + ": --protocol, --until, --warmup and --set are for models, and this is a program");
        }
        return program.check(loaded, checker);
    }

    private CheckResult check(Model model, Checker checker) {
        return modelOptions.simulation(model).check(checker);
    }
}
