package dev.fourlink.internal.jmt;

import static dev.fourlink.internal.jmt.ModelText.complement;
import static dev.fourlink.internal.jmt.ModelText.map;

import dev.fourlink.internal.algorithms.SpecialFunctions;
import dev.fourlink.internal.input.Excerpts;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Translates the distributions of {@code jmt.engine.random}. Each meaning is that of its {@code nextRand}. */
final class Distributions {
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "Burst", "a burst distribution",
            "MAPDistr", "a Markovian arrival process (MAP)",
            "MMPP2Distr", "a Markov-modulated Poisson process (MMPP2)",
            "Poisson", "times with a Poisson distribution",
            "StudentT", "times with Student's t distribution");

    private final Path file;
    private final Remarks remarks;

    Distributions(Path file, Remarks remarks) {
        this.file = file;
        this.remarks = remarks;
    }

    /** The times of a service strategy, or of reneging. What is refused gives zero, so that the reading can go on. */
    Times of(Parameter strategy, CustomerClass jobClass) {
        if (strategy.isNull()) {
            throw strategy.element().error("jobs of " + jobClass + " come here, but have no service time");
        }
        return switch (strategy.kind()) {
            case "ServiceTimeStrategy", "Reneging" ->
                distribution(strategy.parts(2).getFirst(), strategy.parts(2).getLast());
            case "ZeroServiceTimeStrategy" -> Times.ZERO;
            case "DisabledServiceTimeStrategy" -> {
                remarks.warn(
                        strategy.element(),
                        "jobs of " + jobClass
                                + " come here, but their service is disabled; as in JMT, it takes no time");
                yield Times.ZERO;
            }
            case "LoadDependentStrategy" -> refused(strategy, "load-dependent service");
            default -> refused(strategy, "the service strategy " + Excerpts.quoted(strategy.kind()));
        };
    }

    private Times distribution(Parameter law, Parameter parameters) {
        String kind = law.kind();
        return switch (kind) {
            case "DeterministicDistr" -> {
                double time = parameters.parts(1).getFirst().nonNegative();
                yield new Times(time, time, kind);
            }
            case "Exponential" -> {
                double rate = parameters.parts(1).getFirst().positive();
                yield new Times(map("dist", "exponential", "rate", rate), 1 / rate, kind);
            }
            case "Erlang" -> {
                double rateOfAPhase = parameters.parts(2).getFirst().positive();
                int phases = parameters.parts(2).getLast().count();
                double mean = phases / rateOfAPhase;
                yield new Times(map("dist", "erlang", "k", phases, "mean", mean), mean, kind);
            }
            case "HyperExp" -> {
                List<Parameter> parts = parameters.parts(3);
                double first = parts.getFirst().probability();
                yield PhaseTypes.parallel(
                        List.of(first, complement(first)),
                        List.of(parts.get(1).positive(), parts.get(2).positive()));
            }
            case "CoxianDistr" -> {
                List<Parameter> parts = parameters.parts(3);
                double endsAfterOnePhase = parts.get(2).probability();
                yield PhaseTypes.series(
                        List.of(parts.get(0).positive(), parts.get(1).positive()),
                        List.of(complement(endsAfterOnePhase)));
            }
            case "PhaseTypeDistr" ->
                PhaseTypes.of(parameters)
                        .orElseGet(() ->
                                refused(law, "a phase-type distribution that is neither Coxian nor hyperexponential"));
            case "Replayer" -> ReplayedTimes.read(file, parameters.parts(1).getFirst());
            case "Uniform", "Normal", "Lognormal", "GammaDistr", "Weibull", "Pareto" ->
                ofTwo(law, parameters.parts(2).getFirst(), parameters.parts(2).getLast());
            default -> refused(law, UNSUPPORTED.getOrDefault(kind, "the distribution " + Excerpts.quoted(kind)));
        };
    }

    private Times ofTwo(Parameter law, Parameter first, Parameter second) {
        String kind = law.kind();
        double b = second.positive();
        return switch (kind) {
            case "Uniform" -> {
                double min = first.nonNegative();
                yield new Times(map("dist", "uniform", "min", min, "max", b), (min + b) / 2, kind);
            }
            case "Normal" ->
                first.number() < 0
                        ? refused(law, "a normal distribution whose mean is below zero")
                        : new Times(map("dist", "normal", "mean", first.number(), "sd", b), first.number(), kind);
            case "Lognormal" -> {
                double mu = first.number();
                yield new Times(map("dist", "lognormal", "mu", mu, "sigma", b), StrictMath.exp(mu + b * b / 2), kind);
            }
            case "GammaDistr" -> { // the second is the scale, although the engine calls it lambda
                double shape = first.positive();
                yield new Times(map("dist", "gamma", "shape", shape, "scale", b), shape * b, kind);
            }
            case "Weibull" -> { // here alpha is the scale, and r the shape
                double scale = first.positive();
                yield new Times(
                        map("dist", "weibull", "shape", b, "scale", scale),
                        scale * SpecialFunctions.gamma(1 + 1 / b),
                        kind);
            }
            default -> {
                double shape = first.positive();
                yield shape <= 1
                        ? refused(law, "a Pareto distribution whose mean is infinite")
                        : new Times(map("dist", "pareto", "shape", shape, "scale", b), shape * b / (shape - 1), kind);
            }
        };
    }

    private Times refused(Parameter where, String feature) {
        remarks.refuse(where.element(), feature);
        return Times.ZERO;
    }
}
