package dev.fourlink.study;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A paper's figures beside ours. */
public final class Findings {
    /** One measure of one case. */
    public static final class Row {
        private final SequencedMap<String, Object> parameters;
        private final String measure;
        private final boolean claim;
        private final double measured;
        private final OptionalDouble paper;
        private final Optional<Range> accepted;

        Row(
                SequencedMap<String, Object> parameters,
                String measure,
                boolean claim,
                double measured,
                OptionalDouble paper,
                Optional<Range> accepted) {
            this.parameters = Collections.unmodifiableSequencedMap(parameters);
            this.measure = measure;
            this.claim = claim;
            this.measured = measured;
            this.paper = paper;
            this.accepted = accepted;
        }

        /** What tells the case from the others. Each value is a {@code String} or a {@code Number}. */
        public SequencedMap<String, Object> parameters() {
            return parameters;
        }

        public String measure() {
            return measure;
        }

        /** Whether the measure is something that holds or does not. Then 1 is yes, and 0 is no. */
        public boolean isClaim() {
            return claim;
        }

        /** Our figure. */
        public double measured() {
            return measured;
        }

        /** The paper's, if it gives one. */
        public OptionalDouble paper() {
            return paper;
        }

        /** Ours less the paper's, as a fraction of the paper's. */
        public OptionalDouble difference() {
            return paper.stream()
                    .map(theirs -> measured == theirs ? 0 : measured / theirs - 1)
                    .filter(Double::isFinite)
                    .findFirst();
        }

        /** What counts as reproducing it; empty for a figure that is only reported. */
        public Optional<Range> accepted() {
            return accepted;
        }

        /** Whether ours is outside that. */
        public boolean isMissed() {
            return accepted.filter(range -> !(measured >= range.low && measured <= range.high))
                    .isPresent();
        }

        @Override
        public String toString() {
            return parameters + " " + measure + ": " + measured
                    + (paper.isPresent() ? ", against " + paper.getAsDouble() : "");
        }

        Row against(double theirs) {
            return new Row(parameters, measure, claim, measured, OptionalDouble.of(theirs), accepted);
        }

        Row accepting(double low, double high) {
            return new Row(parameters, measure, claim, measured, paper, Optional.of(new Range(low, high)));
        }

        Row within(double fraction, double theirs) {
            return against(theirs).accepting(theirs * (1 - fraction), theirs * (1 + fraction));
        }

        Row exactly(double theirs) {
            return within(0, theirs);
        }
    }

    /**
     * A closed interval.
     *
     * @param low its least value
     * @param high its greatest
     */
    public record Range(double low, double high) {}

    private final List<Row> rows;
    private final List<String> notes;

    Findings(List<Row> rows, List<String> notes) {
        this.rows = List.copyOf(rows);
        this.notes = List.copyOf(notes);
    }

    public List<Row> rows() {
        return rows;
    }

    /** For people: how the cases were set up, and what the rows show together. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public String toString() {
        return Stream.concat(rows.stream().map(Row::toString), notes.stream()).collect(Collectors.joining("\n"));
    }
}
