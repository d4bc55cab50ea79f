package dev.fourlink.internal.relevance;

import java.lang.constant.ConstantDescs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Bounds the numbers that a value can hold, by interval arithmetic. It takes a counter, which goes up by one at a time,
 * to stay under {@link #MOST_COUNTED}.
 */
final class RangeAnalysis {
    private static final double MOST_COUNTED = 1e9;
    private static final int ROUNDS_BEFORE_WIDENING = 4;

    private final Map<Value, Range> ranges = new HashMap<>();
    private final Map<Value, Integer> changes = new HashMap<>();

    private RangeAnalysis() {}

    static Range of(Value value) {
        var analysis = new RangeAnalysis();
        List<Value> slice = value.upstream().reversed();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Value each : slice) {
                changed |= analysis.update(each);
            }
        }
        return analysis.range(value);
    }

    private Range range(Value value) {
        return ranges.getOrDefault(value, Range.EMPTY);
    }

    private boolean update(Value value) {
        Range before = range(value);
        Range after = before.join(value.given).join(withinType(compute(value), value));
        if (after.equals(before)) {
            return false;
        }
        if (changes.merge(value, 1, Integer::sum) > ROUNDS_BEFORE_WIDENING + value.sources.size()
                && value.operation == Value.Operation.COPY) {
            after = new Range(
                    after.least() == before.least() ? after.least() : after.least() < 0 ? Range.ALL.least() : 0,
                    after.most() == before.most()
                            ? after.most()
                            : after.most() <= MOST_COUNTED ? MOST_COUNTED : Range.ALL.most());
        }
        ranges.put(value, after);
        return true;
    }

    /** A whole number that overflows could be anything. */
    private static Range withinType(Range range, Value value) {
        boolean wraps = value.operation != Value.Operation.COPY
                && value.operation != Value.Operation.DRAW
                && !Types.isFloating(value.type)
                && !range.isEmpty()
                && range.magnitude() > (value.type.equals(ConstantDescs.CD_int) ? Integer.MAX_VALUE : 0x1p62);
        return wraps ? Range.ALL : range;
    }

    private Range compute(Value value) {
        List<Range> operands = value.sources.stream().map(this::range).toList();
        if (value.operation == Value.Operation.COPY) {
            return operands.stream().reduce(Range.EMPTY, Range::join);
        }
        if (value.operation == Value.Operation.CONSTANT) {
            return value.constant instanceof Number ? Range.of(value.number()) : Range.EMPTY;
        }
        if (value.operation == Value.Operation.OTHER) {
            return Range.ALL;
        }
        Range a = operands.getFirst();
        Range b = operands.get(Math.min(1, operands.size() - 1));
        if (a.isEmpty() || b.isEmpty()) {
            return Range.EMPTY;
        }
        return switch (value.operation) {
            case ADD ->
                Range.of(
                        a.least() + b.least(),
                        value.sources.getLast().number() == 1 && a.most() == MOST_COUNTED
                                ? a.most()
                                : a.most() + b.most());
            case SUBTRACT -> Range.of(a.least() - b.most(), a.most() - b.least());
            case MULTIPLY ->
                Range.of(a.least() * b.least(), a.least() * b.most(), a.most() * b.least(), a.most() * b.most());
            case DIVIDE ->
                b.least() < (Types.isFloating(value.type) ? Double.MIN_NORMAL : 0)
                        ? Range.ALL
                        : Range.of(0, a.least() / divisor(value, b), a.most() / divisor(value, b));
            case REMAINDER -> Range.of(a.least() < 0 ? -b.magnitude() : 0, Math.min(a.magnitude(), b.magnitude()));
            case AND -> b.least() >= 0 ? Range.of(0, b.most()) : a.least() >= 0 ? Range.of(0, a.most()) : Range.ALL;
            case ABSOLUTE -> Range.of(0, a.magnitude());
            case TRUNCATE, BETWEEN ->
                Range.of(Math.floor(a.join(b).least()), Math.ceil(a.join(b).most()));
            case DRAW -> Range.of(a.least(), Math.max(a.least(), b.most()));
            default -> Range.of(-1, 1);
        };
    }

    /** A whole divisor of zero throws. */
    private static double divisor(Value quotient, Range divisor) {
        return Types.isFloating(quotient.type) ? divisor.least() : Math.max(1, divisor.least());
    }
}
