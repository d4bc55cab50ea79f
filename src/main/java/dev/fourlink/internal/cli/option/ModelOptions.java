package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.loading.LoadedProgram;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.LoopGuard;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that override a model's values, and choose its protocol. */
public final class ModelOptions {
    /** Those that a sweep can vary, besides the paths in a model. */
    public static final List<String> KEYS =
            List.of("protocol", "guard", "transfers", "root-transfer", "costs", "seed", "until", "warmup");

    @Option(
            names = "--protocol",
            completionCandidates = CompletionValues.Protocols.class,
            paramLabel = "NAME",
            description =
                    "auto (the default), sequential, tandem, texs, null-message, recovery, dmp, restructured or partitioned.")
    @Nullable
    String protocol;

    @Option(
            names = "--guard",
            completionCandidates = CompletionValues.Guards.class,
            paramLabel = "KIND",
            description = "On restructured's loops: count (the default) or time.")
    @Nullable
    String guard;

    @Option(
            names = "--transfers",
            paramLabel = "N",
            description = "The most transfers that restructured may make; 1 by default, or 3 with a root.")
    @Nullable
    Integer transfers;

    @Option(names = "--root-transfer", description = "Make one of the transfers a root, through which the others talk.")
    boolean rootTransfer;

    @Option(
            names = "--costs",
            completionCandidates = CompletionValues.CostNames.class,
            paramLabel = "WHOSE",
            description = "Of the simulator's steps on a grid: nevison (the default), nevison-refit or kumar-harous.")
    @Nullable
    String costs;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Override the model's seed, which also seeds every other random choice.")
    @Nullable
    String seed;

    @Option(names = "--until", paramLabel = "TIME", description = "Override when the run ends.")
    @Nullable
    String until;

    @Option(
            names = "--warmup",
            paramLabel = "TIME",
            description = "Override when statistics begin. For simulate and sweep, auto finds it by pilot runs.")
    @Nullable
    String warmup;

    @Option(names = "--percentiles", description = "Also give percentiles of the waits and the responses.")
    boolean percentiles;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Override any value: nodes.cpu.jobs=16. Repeatable.")
    List<String> settings = new ArrayList<>();

    private boolean protocolVaries;

    /** {@code --guard}, {@code --transfers} or {@code --root-transfer} alone means {@code restructured}. */
    public Protocol protocol() {
        return Names.constant(
                Protocol.class,
                "protocol",
                Objects.requireNonNullElse(protocol, restructures() ? "restructured" : "auto"));
    }

    private boolean restructures() {
        return guard != null || transfers != null || rootTransfer;
    }

    public Simulation simulation(Model model) {
        Protocol chosen = protocol();

        if (restructures() && !protocolVaries && chosen != Protocol.RESTRUCTURED) {
            throw new BadInputException(
                    "--root-transfer, --guard and --transfers are options of --protocol restructured, not of "
                            + chosen);
        }
        Simulation simulation = Simulation.of(model)
                .withProtocol(chosen)
                .withCosts(Objects.requireNonNullElse(costs, "nevison"))
                .withGuard(Names.constant(LoopGuard.class, "guard", Objects.requireNonNullElse(guard, "count")));
        if (transfers != null) {
            simulation = simulation.withTransfers(transfers);
        }
        return rootTransfer ? simulation.withRootTransfer() : simulation;
    }

    /**
     * The same options, but for those that these values name; any other key is a path in the model. Where the protocol
     * is among them, the options of {@code restructured} apply to it alone.
     */
    public ModelOptions with(Map<String, String> values) {
        var copy = new ModelOptions();
        copy.protocol = values.getOrDefault("protocol", protocol);
        copy.guard = values.getOrDefault("guard", guard);
        copy.transfers = values.containsKey("transfers")
                ? Integer.valueOf(Quantities.count(values.get("transfers")))
                : transfers;
        copy.rootTransfer = values.containsKey("root-transfer") ? isTrue(values.get("root-transfer")) : rootTransfer;
        copy.protocolVaries = protocolVaries || values.containsKey("protocol");

        copy.costs = values.getOrDefault("costs", costs);
        copy.seed = values.getOrDefault("seed", seed);
        copy.until = values.getOrDefault("until", until);
        copy.warmup = values.getOrDefault("warmup", warmup);
        copy.percentiles = percentiles && !values.containsKey("percentiles");
        copy.settings = new ArrayList<>(settings);
        values.forEach((key, value) -> {
            if (!KEYS.contains(key) && !MachineOptions.KEYS.contains(key)) {
                copy.settings.add(key + "=" + value);
            }
        });
        return copy;
    }

    /** Whether the warm-up is {@code auto}. Such options make no model until {@link #withWarmup} has given a time. */
    public boolean findsWarmup() {
        return Names.fold(overrides().getOrDefault("warmup", "")).equals("auto");
    }

    /** These options, with this time in place of a warm-up of {@code auto}. */
    public ModelOptions withWarmup(double time) {
        return findsWarmup() ? with(Map.of("warmup", Quantities.plain(time))) : this;
    }

    private static boolean isTrue(String rootTransfer) {
        return switch (Names.fold(rootTransfer)) {
            case "true" -> true;
            case "false" -> false;
            default ->
                throw new BadInputException("root-transfer is true or false, not " + Excerpts.quoted(rootTransfer));
        };
    }

    /**
     * The values from which {@link #with} makes the same options again, but for {@code --costs}, which a live run
     * ignores.
     */
    Map<String, String> values() {
        Map<String, String> values = overrides();
        Optional.ofNullable(protocol).ifPresent(name -> values.put("protocol", name));
        Optional.ofNullable(guard).ifPresent(kind -> values.put("guard", kind));
        Optional.ofNullable(transfers).ifPresent(most -> values.put("transfers", most.toString()));
        if (rootTransfer) {
            values.put("root-transfer", "true");
        }
        return values;
    }

    /** These options, with the protocol that suits checkpoints or hosts in place of {@code auto}. */
    public ModelOptions preferringFor(boolean checkpoints, boolean hosts) {
        return checkpoints ? preferring(Protocol.DMP) : hosts ? preferring(Protocol.PARTITIONED) : this;
    }

    private ModelOptions preferring(Protocol preferred) {
        ModelOptions copy = with(Map.of());
        copy.protocol = (protocol() == Protocol.AUTO ? preferred : protocol()).toString();
        return copy;
    }

    /** For a program, which has no seed of its own. */
    public long seed() {
        return seed == null ? 1 : Quantities.whole(seed);
    }

    /** Whether an option is given that makes sense only for a model. */
    boolean hasModelOptions() {
        return protocol != null
                || restructures()
                || costs != null
                || until != null
                || warmup != null
                || percentiles
                || !settings.isEmpty();
    }

    public Model read(Path file) {
        return Model.read(file, overrides());
    }

    public Model make(LoadedProgram program) {
        Model made = program.call("model", Model.class)
                .orElseThrow(
                        () -> new BadInputException(program + ": there is no 'public static Model model()' in it"));

        Model.Builder builder = made.toBuilder();
        overrides().forEach((path, value) -> {
            switch (path) {
                case "seed" -> builder.seed(Quantities.whole(value));
                case "until" -> builder.until(Quantities.number(value));
                case "warmup" -> builder.warmup(Quantities.number(value));
                case "resolution" -> builder.resolution(Quantities.number(value));
                case "percentiles" -> builder.percentiles(Quantities.truth(value));
                default ->
                    throw new BadInputException("setting " + Excerpts.of(path) + "=" + Excerpts.of(value)
                            + ": only seed, until, warmup, resolution and percentiles can be set in a Java model");
            }
        });
        return builder.build();
    }

    Map<String, String> overrides() {
        var overrides = new LinkedHashMap<String, String>();
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            if (equals < 1) {
                throw new BadInputException(
                        "--set takes PATH=VALUE, such as nodes.cpu.jobs=16, not " + Excerpts.quoted(setting));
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
        if (percentiles) {
            overrides.put("percentiles", "true");
        }
        return overrides;
    }

    /** A sweep's file keeps a digest of this, so a new option must add nothing to it unless it is given. */
    @Override
    public String toString() {
        return Arrays.asList(protocol, guard, transfers, costs, overrides()) + (rootTransfer ? " root-transfer" : "");
    }
}
