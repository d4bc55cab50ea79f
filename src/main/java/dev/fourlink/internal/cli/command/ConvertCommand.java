package dev.fourlink.internal.cli.command;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.jmt.JmtModel;
import dev.fourlink.internal.output.ErrorReporter;
import dev.fourlink.model.Model;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fourlink convert}. */
@Command(
        name = "convert",
        description = "Prints a JMT model as a Fourlink model in YAML.",
        footer = {"", "Example:", "  fourlink convert models/help-desk.jsimg > help-desk.yaml"})
final class ConvertCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "A .jsimg or .jsim file.")
    Path file = Path.of("");

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "When the model's runs end; by default after about 100,000 jobs.")
    @Nullable
    String until;

    @Override
    public Integer call() {
        if (!JmtModel.isNamed(file.toString())) {
            throw new BadInputException(file + ": convert reads JMT's models, whose names end in .jsimg or .jsim");
        }
        var read = new InputFileBundle();
        Model model = read.using(() -> Model.read(file, until == null ? Map.of() : Map.of("until", until)));
        model.warnings().forEach(ErrorReporter.warnings(spec.commandLine().getErr()));
        PrintWriter out = spec.commandLine().getOut();
        out.print(read.using(() -> JmtModel.read(file)).yaml(model.until()));
        out.flush();
        return 0;
    }
}
