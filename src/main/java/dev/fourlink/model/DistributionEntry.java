package dev.fourlink.model;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.YamlFields;
import dev.fourlink.internal.input.YamlValue;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a distribution in a model file. */
final class DistributionEntry {
    private enum Kind {
        CONSTANT("value"),
        EXPONENTIAL("mean rate"),
        UNIFORM("min max"),
        ERLANG("k mean"),
        HYPEREXPONENTIAL("probabilities means rates"),
        LOGNORMAL("mean sd mu sigma"),
        GAMMA("shape scale rate mean"),
        WEIBULL("shape scale"),
        TRIANGULAR("min mode max"),
        NORMAL("mean sd"),
        PARETO("shape scale"),
        COXIAN("means rates continue"),
        EMPIRICAL("values weights probabilities"),
        SEQUENCE("values");

        private final String parameters;

        Kind(String parameters) {
            this.parameters = parameters;
        }

        List<String> keys() {
            return Stream.concat(Stream.of(parameters.split(" ")), Stream.of("dist", "shift", "floor"))
                    .toList();
        }
    }

    private static final List<Kind> KINDS = List.of(Kind.values());

    private final YamlValue entry;
    private final YamlFields fields;

    private final Function<YamlValue, double[]> listOrFile;

    private DistributionEntry(YamlValue entry, Function<YamlValue, double[]> listOrFile) {
        this.entry = entry;
        this.listOrFile = listOrFile;
        fields = entry.fields();
    }

    /** The function reads times that may be in a CSV file. */
    static Distribution read(YamlValue entry, Function<YamlValue, double[]> listOrFile) {
        if (entry.isMap()) {
            return new DistributionEntry(entry, listOrFile).read();
        }
        if (entry.isList() || entry.text().matches("(?is)[a-z]{3,}\\W.*|(?!nan|inf)[a-z]{3,}")) {
            throw entry.error("expected a number, or a distribution such as {dist: exponential, mean: 1}");
        }
        return entry.as(text -> Distribution.constant(Quantities.number(text)));
    }

    private Distribution read() {
        if (!fields.has("dist")) {
            throw entry.error("the key 'dist' is missing; write a distribution as in {dist: exponential, mean: 1}");
        }
        Kind kind = fields.required("dist").as(text -> OtherToolKeywords.constant(KINDS, "distribution", text));
        fields.only(kind.keys(), key -> OtherToolKeywords.unknown("key", key, kind.keys()));
        Distribution base = entry.check(parameters(kind));
        Distribution shifted = fields.has("shift") ? base.shift(time("shift")) : base;
        return fields.has("floor") ? shifted.floor(time("floor")) : shifted;
    }

    /** Reads the parameters, and returns the step that checks them against each other. */
    private Supplier<Distribution> parameters(Kind kind) {
        return switch (kind) {
            case CONSTANT -> {
                double value = time("value");
                yield () -> Distribution.constant(value);
            }
            case EXPONENTIAL -> {
                double mean = fields.oneOf("mean", "rate").equals("mean") ? positive("mean") : 1 / positive("rate");
                yield () -> Distribution.exponential(mean);
            }
            case UNIFORM -> {
                double min = time("min");
                double max = time("max");
                yield () -> Distribution.uniform(min, max);
            }
            case ERLANG -> {
                int k = fields.required("k").count();
                double mean = positive("mean");
                yield () -> Distribution.erlang(k, mean);
            }
            case HYPEREXPONENTIAL -> hyperexponential();
            case LOGNORMAL -> lognormal();
            case GAMMA -> gamma();
            case WEIBULL -> {
                double shape = positive("shape");
                double scale = positive("scale");
                yield () -> Distribution.weibull(shape, scale);
            }
            case TRIANGULAR -> {
                double min = time("min");
                double mode = time("mode");
                double max = time("max");
                yield () -> Distribution.triangular(min, mode, max);
            }
            case NORMAL -> {
                double mean = time("mean");
                double sd = positive("sd");
                yield () -> Distribution.normal(mean, sd);
            }
            case PARETO -> {
                double shape = positive("shape");
                double scale = positive("scale");
                yield () -> Distribution.pareto(shape, scale);
            }
            case COXIAN -> {
                double[] means = phaseMeans();
                double[] onward = fields.required("continue").numbers();
                yield () -> Distribution.coxian(means, onward);
            }
            case EMPIRICAL -> empirical();
            case SEQUENCE -> {
                double[] values = values();
                yield () -> Distribution.sequence(values);
            }
        };
    }

    private Supplier<Distribution> hyperexponential() {
        double[] probabilities = fields.required("probabilities").numbers();
        double[] means = phaseMeans();
        return () -> Distribution.hyperexponential(probabilities, means);
    }

    private double[] phaseMeans() {
        String key = fields.oneOf("means", "rates");
        return fields.required(key).list().stream()
                .mapToDouble(item -> positive(item, "each of " + key))
                .map(value -> key.equals("means") ? value : 1 / value)
                .toArray();
    }

    private double[] values() {
        YamlValue values = fields.required("values");
        return values.isList() ? values.numbers() : listOrFile.apply(values);
    }

    private Supplier<Distribution> lognormal() {
        boolean ofTimes = fields.oneOf("mean", "mu").equals("mean");
        if (fields.has(ofTimes ? "sigma" : "sd")) {
            throw entry.error(
                    "give 'mean' and 'sd' of the times, or 'mu' and 'sigma' of their logarithm, not a mixture");
        }
        double centre = ofTimes ? positive("mean") : fields.required("mu").number();
        double spread = positive(ofTimes ? "sd" : "sigma");
        return () -> ofTimes ? Distribution.lognormal(centre, spread) : Distribution.logOfNormal(centre, spread);
    }

    private Supplier<Distribution> gamma() {
        double shape = positive("shape");
        double scale = switch (fields.oneOf("scale", "rate", "mean")) {
            case "scale" -> positive("scale");
            case "rate" -> 1 / positive("rate");
            default -> positive("mean") / shape;
        };
        return () -> Distribution.gamma(shape, scale);
    }

    private Supplier<Distribution> empirical() {
        double[] values = values();
        if (!fields.has("weights") && !fields.has("probabilities")) {
            return () -> Distribution.empirical(values);
        }
        String key = fields.oneOf("weights", "probabilities");
        double[] weights = fields.required(key).numbers();
        if (key.equals("probabilities")) {
            fields.required(key).check(() -> WeightedChoice.ofProbabilities(weights));
        }
        return () -> Distribution.empirical(values, weights);
    }

    private double time(String key) {
        return fields.required(key).as(text -> Quantities.nonNegative(key, Quantities.number(text)));
    }

    private double positive(String key) {
        return positive(fields.required(key), key);
    }

    private static double positive(YamlValue item, String name) {
        return item.as(text -> Quantities.positive(name, Quantities.number(text)));
    }
}
