package dev.fourlink.internal.cli.command;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.cli.option.MachineOptions;
import dev.fourlink.internal.cli.option.ModelOptions;
import dev.fourlink.internal.cli.option.ModelOrProgram;
import dev.fourlink.internal.cli.option.PrecisionOptions;
import dev.fourlink.internal.input.InputFingerprint;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.output.ReplicationEstimates;
import dev.fourlink.internal.output.RunChoices;
import dev.fourlink.internal.output.SweepMeasures;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import dev.fourlink.study.Convergence;
import dev.fourlink.study.Estimates;
import dev.fourlink.study.Warmup;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A sweep's run of a model.
 *
 * @param nodes those that get columns; if empty, all of a small model's
 * @param replications how many runs make a row, unless a precision is sought
 * @param atOnce how many of those go side by side
 */
record ModelExperiment(
        ModelOrProgram.OfModel target,
        ModelOptions modelOptions,
        MachineOptions machineOptions,
        PrecisionOptions precision,
        boolean explain,
        List<String> nodes,
        int replications,
        int atOnce,
        Consumer<String> warnings)
        implements SweepExperiment {
    private static final int MOST_NODES_UNASKED = 100;

    /** Refuses a key that is neither an option nor a path, and two of which one would undo the other. */
    static void requireSound(List<String> keys) {
        List<String> known = Stream.of(
                        ModelOptions.KEYS,
                        MachineOptions.KEYS,
                        List.of("name", "resolution", "percentiles", "nodes", "groups"))
                .flatMap(List::stream)
                .toList();
        for (String key : keys) {
            if (!known.contains(key) && !key.startsWith("nodes.") && !key.startsWith("groups.")) {
                throw new BadInputException("--vary: " + Names.unknown("key", key, known));
            }
            keys.stream()
                    .filter(other -> other.startsWith(key + "."))
                    .findFirst()
                    .ifPresent(part -> {
                        throw new BadInputException(
                                "--vary: " + part + " is part of " + key + ", so vary only one of them");
                    });
        }
    }

    @Override
    public void describe(InputFingerprint fingerprint) {
        target.source().ifPresent(source -> source.describe(fingerprint));
        fingerprint.add(modelOptions + " " + machineOptions + " " + replications + precision);
    }

    @Override
    public Prepared prepare(Map<String, String> values) {
        ModelOptions options = modelOptions.with(values);
        Model model = target.maker().apply(options.withWarmup(0));
        Machine machine = machineOptions.with(values).machine(model.seed(), warnings);
        Simulation simulation = options.simulation(model).withMachine(machine);
        model.warnings().forEach(warnings);
        Optional<Convergence> convergence = precision.convergence(options.findsWarmup());
        var columns = new SweepMeasures(
                model,
                reported(model),
                !nodes.isEmpty(),
                SweepExperiment.gridMeasures(machine, explain),
                replications > 1 || convergence.isPresent());
        return new Prepared() {
            @Override
            public List<String> measures() {
                return columns.basic();
            }

            @Override
            public List<String> furtherMeasures() {
                return columns.further(options.findsWarmup(), convergence.isPresent());
            }

            @Override
            public Map<String, Object> run() {
                if (convergence.isPresent()) {
                    Estimates found = convergence.get().withParallelism(atOnce).run(simulation);
                    return columns.of(ReplicationEstimates.of(found.runs(), explain, atOnce), RunChoices.of(found));
                }
                Optional<Warmup> warmup =
                        options.findsWarmup() ? Optional.of(Warmup.find(model, atOnce)) : Optional.empty();
                List<Result> runs = simulation
                        .withModel(warmup.map(Warmup::model).orElse(model))
                        .replicate(replications, atOnce);
                return columns.of(ReplicationEstimates.of(runs, explain, atOnce), RunChoices.of(warmup));
            }
        };
    }

    private List<String> reported(Model model) {
        List<String> all = model.nodes().stream().map(NodeSpec::name).toList();
        nodes.stream().filter(node -> !all.contains(node)).findFirst().ifPresent(node -> {
            throw new BadInputException("--node: " + Names.unknown("node", node, all));
        });
        if (nodes.isEmpty() && all.size() > MOST_NODES_UNASKED) {
            warnings.accept(
                    "the model has over " + MOST_NODES_UNASKED + " nodes, so only those that --node names get columns");
            return List.of();
        }
        return nodes.isEmpty() ? all : nodes;
    }
}
