package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.access.ModelView;
import dev.fourlink.internal.algorithms.Resolution;
import dev.fourlink.internal.algorithms.TimeDenominators;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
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

    static {
        Internals.expose(Model.class, model -> new ModelView(model.limits));
    }

    private final String name;
    private final double until;
    private final double warmup;
    private final long seed;
    private final OptionalDouble resolution;
    private final boolean percentiles;
    private final List<NodeGroup> groups;
    private final List<JobLimit> limits;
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
        resolution = builder.resolution;
        percentiles = builder.percentiles;
        groups = List.copyOf(builder.groups);
        List<NodeSpec> valid = new Validation(declared, places).nodesWithExit();
        limits = LimitValidation.limits(valid, groups, places);
        if (resolution.isPresent()) {
            var step = new Resolution(resolution.getAsDouble());
            nodes = valid.stream().map(node -> node.rounded(step)).toList();
        } else {
            nodes = valid;
        }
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
        resolution.ifPresent(builder::resolution);
        builder.percentiles(percentiles);
        groups.forEach(builder::group);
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

    /** The time of which every event's is a multiple, if there is one. */
    public OptionalDouble resolution() {
        return resolution;
    }

    /** Whether a run keeps the percentiles of waits and responses. */
    public boolean percentiles() {
        return percentiles;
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
        return Stream.concat(
                        fileWarnings.stream(),
                        WarningList.about(nodes, nodes.subList(0, declared.size()), limits, until).stream())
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
        private OptionalDouble resolution = OptionalDouble.empty();
        private boolean percentiles;
        private final List<NodeGroup> groups = new ArrayList<>();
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

        /**
         * Puts every event on a multiple of this time. A service or a patience is rounded to the nearest multiple, but
         * never to zero; a source's times to the nearest; and any other time upwards.
         */
        public Builder resolution(double step) {
            if (TimeDenominators.of(Quantities.positive("resolution", step)) == TimeDenominators.NONE) {
                throw new BadInputException("resolution must be a short decimal or a simple fraction, such as 0.001 or"
                        + " 1/60, not " + Quantities.plain(step));
            }
            resolution = OptionalDouble.of(step);
            return this;
        }

        /** Whether a run keeps percentiles, which takes some time and memory; it does not unless this is set. */
        public Builder percentiles(boolean wanted) {
            percentiles = wanted;
            return this;
        }

        /** Adds a limit on the jobs in several nodes. Its names are checked by {@link #build}. */
        public Builder group(NodeGroup group) {
            groups.add(Objects.requireNonNull(group));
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
            if (resolution.isPresent()
                    && until * (double) TimeDenominators.of(resolution.getAsDouble())
                            > (double) TimeDenominators.MOST) {
                throw new BadInputException(
                        placeOf.apply("resolution") + ": the resolution is too fine to be kept until "
                                + Quantities.plain(until) + "; make it coarser, or the run shorter");
            }
            if (nodes.isEmpty()) {
                throw new BadInputException(placeOf.apply("nodes") + ": a model needs at least one node");
            }
            return new Model(this, places);
        }
    }
}
