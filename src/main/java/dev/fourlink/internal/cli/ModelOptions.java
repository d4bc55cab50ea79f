package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.LoopGuard;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that override a model's values, and choose its protocol. */
final class ModelOptions {
    @Option(
            names = "--protocol",
            paramLabel = "NAME",
            description = "auto (the default), sequential, tandem, texs, null-message, recovery, dmp or restructured.")
    @Nullable
    String protocol;

    @Option(
            names = "--guard",
            paramLabel = "KIND",
            description = "On restructured's loops: count (the default) or time.")
    @Nullable
    String guard;

    @Option(
            names = "--transfers",
            paramLabel = "N",
            description = "The most transfers that restructured may make; 1 by default.")
    @Nullable
    Integer transfers;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Override the model's seed, which also seeds every other random choice.")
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

    /** {@code --guard} or {@code --transfers} alone means {@code restructured}. */
    Simulation simulation(Model model) {
        boolean restructuring = guard != null || transfers != null;
        Protocol chosen = Names.constant(
                Protocol.class,
                "protocol",
                Objects.requireNonNullElse(protocol, restructuring ? "restructured" : "auto"));
        if (restructuring && chosen != Protocol.RESTRUCTURED) {
            throw new BadInputException(
                    "--guard and --transfers are options of --protocol restructured, not of " + chosen);
        }
        return Simulation.of(model)
                .withProtocol(chosen)
                .withGuard(Names.constant(LoopGuard.class, "guard", Objects.requireNonNullElse(guard, "count")))
                .withTransfers(Objects.requireNonNullElse(transfers, 1));
    }

    /** Whether an option is given that makes sense only for a model. */
    boolean hasModelOptions() {
        return protocol != null
                || guard != null
                || transfers != null
                || until != null
                || warmup != null
                || !settings.isEmpty();
    }

    Model read(Path file) {
        return Model.read(file, overrides());
    }

    Model make(Program program) {
        Model made = program.call("model", Model.class)
                .orElseThrow(
                        () -> new BadInputException(program + ": there is no 'public static Model model()' in it"));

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
