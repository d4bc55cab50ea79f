package dev.fourlink.internal.jmt;

import static dev.fourlink.internal.jmt.ModelText.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Distributions of exponential phases, of the two forms that our model file has. */
final class PhaseTypes {
    private PhaseTypes() {}

    /** One of these phases. */
    static Times parallel(List<Double> probabilities, List<Double> rates) {
        List<Integer> taken = IntStream.range(0, rates.size())
                .filter(phase -> probabilities.get(phase) > 0)
                .boxed()
                .toList();
        return new Times(
                map(
                        "dist", "hyperexponential",
                        "probabilities", taken.stream().map(probabilities::get).toList(),
                        "rates", taken.stream().map(rates::get).toList()),
                taken.stream()
                        .mapToDouble(phase -> probabilities.get(phase) / rates.get(phase))
                        .sum(),
                "HyperExp");
    }

    /** These phases in turn, with a chance of going on after each but the last. */
    static Times series(List<Double> rates, List<Double> onward) {
        double mean = 1 / rates.getLast();
        for (int phase = onward.size() - 1; phase >= 0; phase--) {
            mean = 1 / rates.get(phase) + onward.get(phase) * mean;
        }
        return new Times(map("dist", "coxian", "rates", rates, "continue", onward), mean, "CoxianDistr");
    }

    /** From the chances of starting in each phase and the matrix of rates; empty if it has neither form. */
    static Optional<Times> of(Parameter parameters) {
        List<Double> start = parameters.parts(2).getFirst().items().stream()
                .map(Parameter::probability)
                .toList();
        if (start.stream().noneMatch(chance -> chance > 0)) {
            throw parameters.element().error("a phase-type distribution needs a phase to start in");
        }
        List<Parameter> rows = parameters.parts(2).getLast().parts(start.size());
        var rates = new ArrayList<Double>();
        var onward = new ArrayList<Double>();
        for (int phase = 0; phase < rows.size(); phase++) {
            List<Parameter> row = rows.get(phase).parts(start.size());
            double rate = -row.get(phase).number();
            for (int next = 0; next < row.size(); next++) {
                if (rate <= 0
                        || (next != phase && next != phase + 1 && row.get(next).number() != 0)) {
                    return Optional.empty();
                }
            }
            rates.add(rate);
            if (phase + 1 < row.size()) {
                onward.add(row.get(phase + 1).nonNegative() / rate);
            }
        }
        if (onward.stream().allMatch(chance -> chance == 0)) {
            return Optional.of(parallel(start, rates));
        }
        return start.getFirst() == 1 ? Optional.of(series(rates, onward)) : Optional.empty();
    }
}
