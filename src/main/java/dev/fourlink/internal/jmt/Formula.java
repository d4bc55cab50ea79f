package dev.fourlink.internal.jmt;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How one of JMT's measures follows from our figures.
 *
 * @param value empty if it does not
 * @param remark why not, or else how the value differs from what JMT measures
 */
record Formula(Optional<ToDoubleFunction<Observations>> value, Optional<String> remark) {
    static final Formula UNKNOWN = none("Fourlink does not measure this");

    static Formula of(ToDoubleFunction<Observations> value) {
        return new Formula(Optional.of(value), Optional.empty());
    }

    static Formula none(String reason) {
        return new Formula(Optional.empty(), Optional.of(reason));
    }

    static Formula sum(Stream<Formula> terms) {
        List<Formula> all = terms.toList();
        List<ToDoubleFunction<Observations>> values =
                all.stream().flatMap(term -> term.value.stream()).toList();
        ToDoubleFunction<Observations> sum = run ->
                values.stream().mapToDouble(term -> term.applyAsDouble(run)).sum();
        return all.stream()
                .filter(term -> term.value.isEmpty())
                .findFirst()
                .orElse(new Formula(
                        Optional.of(sum),
                        all.stream().flatMap(term -> term.remark.stream()).findFirst()));
    }

    Formula with(Formula other, DoubleBinaryOperator operator) {
        if (value.isEmpty() || other.value.isEmpty()) {
            return value.isEmpty() ? this : other;
        }
        ToDoubleFunction<Observations> left = value.get();
        ToDoubleFunction<Observations> right = other.value.get();
        return new Formula(
                Optional.of(run -> operator.applyAsDouble(left.applyAsDouble(run), right.applyAsDouble(run))),
                remark.or(() -> other.remark));
    }

    Formula over(Formula divisor) {
        return with(divisor, (above, below) -> above / below);
    }

    Formula times(double factor) {
        return with(of(_ -> factor), (one, other) -> one * other);
    }

    Formula remarking(boolean applies, String difference) {
        return applies && remark.isEmpty() ? new Formula(value, Optional.of(difference)) : this;
    }
}
