package dev.fourlink.study;

import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SequencedMap;

/** One setting of a paper's experiment, which makes the rows that are about it. */
record ExperimentCase(SequencedMap<String, Object> parameters) {
    static ExperimentCase of(String parameter, Object value) {
        return new ExperimentCase(new LinkedHashMap<>()).and(parameter, value);
    }

    ExperimentCase and(String parameter, Object value) {
        var more = new LinkedHashMap<>(parameters);
        more.put(parameter, value);
        return new ExperimentCase(more);
    }

    Findings.Row measured(String measure, double value) {
        return new Findings.Row(parameters, measure, false, value, OptionalDouble.empty(), Optional.empty());
    }

    /** Something that the paper says is so. */
    Findings.Row claim(String claim, boolean holds) {
        return new Findings.Row(parameters, claim, true, holds ? 1 : 0, OptionalDouble.empty(), Optional.empty())
                .exactly(1);
    }
}
