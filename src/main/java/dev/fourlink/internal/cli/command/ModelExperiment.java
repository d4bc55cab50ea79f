package dev.fourlink.internal.cli.command;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.cli.option.MachineOptions;
import dev.fourlink.internal.cli.option.ModelOptions;
import dev.fourlink.internal.cli.option.ModelOrProgram;
import dev.fourlink.internal.input.InputFingerprint;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.output.ReplicationEstimates;
import dev.fourlink.internal.output.ReplicationReport;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.Simulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A sweep's run of a model.
 *
 * @param nodes those that get columns; if empty, all of a small model's
 * @param replications how many runs make a row
 * @param atOnce how many of those go side by side
 */
record ModelExperiment(
        ModelOrProgram.OfModel target,
        ModelOptions modelOptions,
        MachineOptions machineOptions,
        boolean explain,
        List<String> nodes,
        int replications,
        int atOnce,
        Consumer<String> warnings)
        implements SweepExperiment {
    private static final int MOST_NODES_UNASKED = 100;
    // These columns are a stored format, so they do not follow new keys of the JSON.
    private static final List<String> OF_A_RUN = List.of(
            "system.completed",
            "system.mean_response",
            "messages.job",
            "messages.null",
            "messages.control",
            "wall_seconds");
    private static final List<String> OF_A_NODE = List.of(
            "arrived", "departed", "inside", "throughput", "utilization", "mean_number", "mean_wait", "mean_response");

    /** Refuses a key that is neither an option nor a path, and two of which one would undo the other. */
    static void requireSound(List<String> keys) {
        List<String> known = Stream.of(ModelOptions.KEYS, MachineOptions.KEYS, List.of("name", "nodes"))
                .flatMap(List::stream)
                .toList();
        for (String key : keys) {
            if (!known.contains(key) && !key.startsWith("nodes.")) {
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
        fingerprint.add(modelOptions + " " + machineOptions + " " + replications);
    }

    @Override
    public Prepared prepare(Map<String, String> values) {
        ModelOptions options = modelOptions.with(values);
        Model model = target.maker().apply(options);
        Machine machine = machineOptions.with(values).machine(model.seed(), warnings);
        Simulation simulation = options.simulation(model).withMachine(machine);
        model.warnings().forEach(warnings);
        var figures = new ArrayList<>(SweepExperiment.gridMeasures(machine, explain));
        figures.addAll(OF_A_RUN);
        reported(model).forEach(node -> OF_A_NODE.forEach(measure -> figures.add("nodes." + node + "." + measure)));
        return new Prepared() {
            @Override
            public List<String> measures() {
                return Stream.concat(
                                Stream.of("protocol_used", "digest"),
                                figures.stream()
                                        .flatMap(name -> replications == 1
                                                ? Stream.of(name)
                                                : Stream.of(name, name + ReplicationReport.HALF_WIDTH)))
                        .toList();
            }

            @Override
            public Map<String, Object> run() {
                var all = ReplicationEstimates.of(simulation.replicate(replications, atOnce), explain, atOnce);
                var found =
                        new HashMap<String, Object>(Map.of("protocol_used", all.protocol(), "digest", all.digest()));
                all.estimates().forEach((path, estimate) -> {
                    found.put(String.join(".", path), estimate.mean());
                    found.put(String.join(".", path) + ReplicationReport.HALF_WIDTH, estimate.halfWidth());
                });
                found.keySet().retainAll(Set.copyOf(measures()));
                return found;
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
