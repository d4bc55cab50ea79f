package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model to run, and the options that override its values. */
final class ModelOptions {
    @Parameters(
            paramLabel = "MODEL",
            description = "A YAML or JSON model, or a Java file with 'public static Model model()'.")
    Path file = Path.of("");

    @Option(names = "--seed", paramLabel = "N", description = "Override the model's seed.")
    @Nullable
    String seed;

    @Option(names = "--until", paramLabel = "TIME", description = "Override when the run ends.")
    @Nullable
    String until;

    @Option(names = "--warmup", paramLabel = "TIME", description = "Override when statistics begin.")
    @Nullable
    String warmup;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Override any value: nodes.cpu.jobs=16. Repeatable.")
    List<String> settings = new ArrayList<>();

    Model load() {
        if (!Program.isSource(file.toString())) {
            return Model.read(file, overrides());
        }
        Model made = Program.compile(file, List.of())
                .call("model", Model.class)
                .orElseThrow(() -> new BadInputException(file + ": there is no 'public static Model model()' in it"));
        Model.Builder builder = made.toBuilder();
        overrides().forEach((path, value) -> {
            switch (path) {
                case "seed" -> builder.seed(Quantities.whole(value));
                case "until" -> builder.until(Quantities.number(value));
                case "warmup" -> builder.warmup(Quantities.number(value));
                default ->
                    throw new BadInputException("setting " + path + "=" + value
                            + ": only seed, until and warmup can be set in a Java model");
            }
        });
        return builder.build();
    }

    private Map<String, String> overrides() {
        var overrides = new LinkedHashMap<String, String>();
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            if (equals < 1) {
                throw new BadInputException("--set takes PATH=VALUE, such as nodes.cpu.jobs=16, not '" + setting + "'");
            }
            overrides.putLast(setting.substring(0, equals).strip(), setting.substring(equals + 1));
        }
        if (seed != null) {
            overrides.put("seed", seed);
        }
        if (until != null) {
            overrides.put("until", until);
        }
        if (warmup != null) {
            overrides.put("warmup", warmup);
        }
        return overrides;
    }
}
