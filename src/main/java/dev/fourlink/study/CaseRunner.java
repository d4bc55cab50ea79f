package dev.fourlink.study;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.input.Quantities;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Where a paper's cases are chosen and run. */
record CaseRunner(Map<String, String> parameters, DoubleConsumer progress) {
    Optional<String> choice(String parameter) {
        return Optional.ofNullable(parameters.get(parameter));
    }

    /** The user's one value, which must be in this range, or else the paper's. */
    List<Integer> values(String parameter, int least, int most, List<Integer> papers) {
        return choice(parameter)
                .map(text -> {
                    double value = Quantities.isNumber(text) ? Quantities.number(text) : Double.NaN;
                    if (!(value >= least && value <= most && value == Math.rint(value))) {
                        throw new BadInputException(parameter + " must be a whole number from " + least + " to " + most
                                + ", not '" + text + "'");
                    }
                    return List.of((int) value);
                })
                .orElse(papers);
    }

    /** Runs the cases side by side, and keeps their order. */
    <T, R> SequencedMap<T, R> run(List<T> cases, Function<T, R> measure) {
        List<R> results = Batch.map(cases, Batch.cores(), progress, measure);
        var byCase = new LinkedHashMap<T, R>();
        IntStream.range(0, cases.size()).forEach(i -> byCase.put(cases.get(i), results.get(i)));
        return byCase;
    }
}
