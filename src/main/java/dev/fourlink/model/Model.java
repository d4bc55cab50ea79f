package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A valid queueing model. Immutable.
 *
 * <pre>{@code
 * Model model = Model.builder("bank")
 *         .until(10_000)
 *         .node(NodeSpec.source("door", Distribution.exponential(1)).to("tellers"))
 *         .node(NodeSpec.server("tellers", Distribution.exponential(1.5)).servers(2).to(Model.EXIT))
 *         .build();
 * }</pre>
 */
public final class Model {
    /** The name of the sink that always exists. */
    public static final String EXIT = "exit";

    private final String name;
    private final double until;
    private final double warmup;
    private final long seed;
    private final List<NodeSpec> declared;
    private final List<NodeSpec> nodes;
    private final List<String> fileWarnings;

    private Model(Builder builder, Validation.Places places) {
        name = builder.name;
        until = builder.until;
        warmup = builder.warmup;
        seed = builder.seed;
        fileWarnings = builder.fileWarnings;
        declared = List.copyOf(builder.nodes);
        nodes = new Validation(declared, places).nodesWithExit();
    }

    /** Begins a model, whose name must not be blank. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /**
     * Reads a model file, YAML or JSON.
     *
     * @throws BadInputException with the file, the line and the cause
     */
    public static Model read(Path file) {
        return read(file, Map.of());
    }

    /**
     * Reads a model file with some values replaced, in the map's order: {@code nodes.cpu.jobs} by {@code 16}, say.
     *
     * @throws BadInputException with the file and line, or the setting, and the cause
     */
    public static Model read(Path file, Map<String, String> settings) {
        return ModelFile.read(file, settings);
    }

    /** A builder that starts as this model. */
    public Builder toBuilder() {
        var builder = new Builder(name).until(until).warmup(warmup).seed(seed).fileWarnings(fileWarnings);
        declared.forEach(builder::node);
        return builder;
    }

    public String name() {
        return name;
    }

    /** When the run ends. Events at exactly this time count. */
    public double until() {
        return until;
    }

    /** When statistics begin. */
    public double warmup() {
        return warmup;
    }

    public long seed() {
        return seed;
    }

    /** The nodes in the order declared, and then {@link #EXIT} if jobs go there. */
    public List<NodeSpec> nodes() {
        return nodes;
    }

    /**
     * What is legal but probably not meant, each with its remedy: what its files left in doubt, what can never take
     * effect, what strands or doubles jobs, and each server whose queue will grow without bound.
     */
    public List<String> warnings() {
        return Stream.concat(fileWarnings.stream(), WarningList.about(nodes, declared, until).stream())
                .toList();
    }

    @Override
    public String toString() {
        return name;
    }

    /** Gathers a model's parts. A value out of range throws {@link BadInputException}. */
    public static final class Builder {
        private final String name;
        private final List<NodeSpec> nodes = new ArrayList<>();
        private double until = Double.NaN;
        private double warmup;
        private long seed = 1;
        private List<String> fileWarnings = List.of();

        private Builder(String name) {
            this.name = Names.require("model", name);
        }

        /** Required. */
        public Builder until(double time) {
            until = Quantities.positive("until", time);
            return this;
        }

        /** 0 unless set. */
        public Builder warmup(double time) {
            warmup = Quantities.nonNegative("warmup", time);
            return this;
        }

        /** 1 unless set. */
        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** Adds a node. Its name and routes are checked by {@link #build}. */
        public Builder node(NodeSpec node) {
            nodes.add(node);
            return this;
        }

        /**
         * Checks the parts against each other.
         *
         * @throws BadInputException naming the node and the cause
         */
        public Model build() {
            String model = "model " + Excerpts.quoted(name);
            return build(_ -> model, node -> model + ", node " + Excerpts.quoted(node));
        }

        Builder fileWarnings(List<String> warnings) {
            fileWarnings = warnings;
            return this;
        }

        /** {@code placeOf} says where a key of the top level was given. */
        Model build(UnaryOperator<String> placeOf, Validation.Places places) {
            if (Double.isNaN(until)) {
                throw new BadInputException(
                        placeOf.apply("until") + ": until is not set; give the time at which the run ends");
            }
            if (warmup >= until) {
                throw new BadInputException(placeOf.apply("warmup") + ": warmup (" + Quantities.plain(warmup)
                        + ") must be less than until (" + Quantities.plain(until) + ")");
            }
            if (nodes.isEmpty()) {
                throw new BadInputException(placeOf.apply("nodes") + ": a model needs at least one node");
            }
            return new Model(this, places);
        }
    }
}
