package dev.fourlink.study;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run for each combination of some values, side by side. Immutable: each method that returns a sweep returns a
 * changed copy.
 *
 * <pre>{@code
 * List<Sweep.Row> rows = Sweep.measuring(List.of("speedup"))
 *         .vary("grid", List.of("line:2", "mesh:2x2"))
 *         .withFile(Path.of("speedups.csv"))
 *         .run(values -> {
 *             Machine machine = Machine.virtual(Grid.parse(values.get("grid")), Chip.T414);
 *             return Map.of("speedup", Simulation.of(model).withMachine(machine).run().speedup());
 *         });
 * }</pre>
 */
public final class Sweep {
    private static final int MOST_RUNS = 1_000_000;
    private static final int LONGEST_ERROR = 1000;

    /** One run's values, and what came of it. */
    public static final class Row {
        private final SequencedMap<String, String> values;
        private final SequencedMap<String, String> measures;
        private final Optional<String> error;

        Row(SequencedMap<String, String> values, SequencedMap<String, String> measures, Optional<String> error) {
            this.values = Collections.unmodifiableSequencedMap(values);
            this.measures = Collections.unmodifiableSequencedMap(measures);
            this.error = error;
        }

        /** Each key's value. */
        public SequencedMap<String, String> values() {
            return values;
        }

        /** Each measure, as its cell has it: empty if it is undefined, or the run failed. */
        public SequencedMap<String, String> measures() {
            return measures;
        }

        /** Why the run failed, if it did, on one line. */
        public Optional<String> error() {
            return error;
        }

        /** The row by column, as a CSV file has it: the values, {@code status}, the measures and {@code error}. */
        public SequencedMap<String, String> cells() {
            var cells = new LinkedHashMap<>(values);
            cells.put("status", error.isPresent() ? "failed" : "ok");
            cells.putAll(measures);
            cells.put("error", error.orElse(""));
            return Collections.unmodifiableSequencedMap(cells);
        }

        @Override
        public String toString() {
            return values + " " + error.map(why -> "failed: " + why).orElseGet(measures::toString);
        }
    }

    private final List<String> measures;

    // These are set only while a copy is being made.
    private SequencedMap<String, List<String>> varied = new LinkedHashMap<>();
    private @Nullable Path file;
    private Function<Map<String, String>, String> setup = _ -> "";
    private int atOnce = Batch.cores();
    private Consumer<Row> reader = _ -> {};
    private DoubleConsumer progress = _ -> {};

    private Sweep(List<String> measures) {
        this.measures = measures;
    }

    /** A sweep with a column for each of these measures, and as yet nothing to vary. */
    public static Sweep measuring(List<String> measures) {
        return new Sweep(List.copyOf(measures));
    }

    /**
     * Tries each of these values, as text, with every combination of the others. The key that is given last changes
     * fastest.
     *
     * @throws BadInputException if the key or a value is repeated, or there are no values, or over a million
     *     combinations
     */
    public Sweep vary(String key, List<?> values) {
        List<String> texts = values.stream().map(String::valueOf).toList();
        if (varied.containsKey(Names.require("key", key))) {
            throw new BadInputException("'" + key + "' is varied twice; list all its values at once");
        }
        if (texts.isEmpty() || Set.copyOf(texts).size() < texts.size()) {
            throw new BadInputException("'" + key + "' needs one or more values, each given once, but has " + texts);
        }
        if (Stream.concat(Stream.of(key), texts.stream())
                .anyMatch(text -> text.contains("\n") || text.contains("\r"))) {
            throw new BadInputException(
                    "'" + key.strip() + "' or one of its values holds a line break, but a row is one line");
        }
        if (varied.values().stream().mapToLong(List::size).reduce(texts.size(), Math::multiplyExact) > MOST_RUNS) {
            throw new BadInputException("with '" + key + "' the sweep has over " + MOST_RUNS + " runs; vary less");
        }
        return with(copy -> {
            copy.varied = new LinkedHashMap<>(varied);
            copy.varied.put(key, texts);
        });
    }

    /**
     * Adds each row to this CSV file as its run ends, and puts the rows in order when all have. A run whose row is
     * there already is not repeated (unless it failed and its setup has changed), so a sweep that was killed, or that
     * is given more values, carries on.
     */
    public Sweep withFile(Path csv) {
        return with(copy -> copy.file = csv);
    }

    /**
     * Describes all else that a run depends on. Its hash goes into each row of the file, and a file whose rows had
     * another setup is refused.
     */
    public Sweep withSetup(Function<Map<String, String>, String> description) {
        return with(copy -> copy.setup = description);
    }

    /**
     * How many runs may go side by side; one a core at first.
     *
     * @throws BadInputException unless it is from 1 to 1024
     */
    public Sweep withParallelism(int runs) {
        Batch.requireParallelism(runs);
        return with(copy -> copy.atOnce = runs);
    }

    /** Gives each row to this reader as soon as it and all before it are ready, one at a time, from any thread. */
    public Sweep withRows(Consumer<Row> reader) {
        return with(copy -> copy.reader = reader);
    }

    /** Tells this listener what fraction of the runs that were left is done. Several threads call it. */
    public Sweep withProgress(DoubleConsumer listener) {
        return with(copy -> copy.progress = listener);
    }

    /** Each combination of the values, in the order of the rows. */
    public List<SequencedMap<String, String>> combinations() {
        List<SequencedMap<String, String>> all = List.of(new LinkedHashMap<>());
        for (Map.Entry<String, List<String>> key : varied.entrySet()) {
            all = all.stream()
                    .flatMap(start -> key.getValue().stream().map(value -> {
                        var longer = new LinkedHashMap<>(start);
                        longer.put(key.getKey(), value);
                        return Collections.unmodifiableSequencedMap(longer);
                    }))
                    .toList();
        }
        return all;
    }

    /**
     * Runs the experiment for each combination, and blocks until all have ended. An exception fails only its own row.
     *
     * @param experiment gives measures by name; one that it leaves out, an empty {@code OptionalDouble} and NaN are
     *     undefined
     * @throws BadInputException if two columns have one name, or the file cannot be written, is in use or holds
     *     something else
     * @throws java.util.concurrent.CancellationException if the caller is interrupted; the file keeps the rows that
     *     were done
     */
    public List<Row> run(Function<Map<String, String>, ? extends Map<String, ?>> experiment) {
        List<SequencedMap<String, String>> combinations = combinations();
        try (var saved = new SweepFile(file, new SweepColumns(List.copyOf(varied.keySet()), measures), setup)) {
            var table = new RowReorderBuffer(combinations, reader);
            saved.rows().forEach(table::add);
            Batch.map(table.missing(), atOnce, progress, values -> {
                Row row = attempt(values, experiment);
                saved.append(row);
                table.add(row);
                return row;
            });
            saved.putInOrder(combinations);
            return table.inOrder();
        }
    }

    private Row attempt(
            SequencedMap<String, String> values, Function<Map<String, String>, ? extends Map<String, ?>> experiment) {
        try {
            Map<String, ?> found = experiment.apply(values);
            Batch.stopIfInterrupted();
            found.keySet().stream()
                    .filter(Predicate.not(Set.copyOf(measures)::contains))
                    .findFirst()
                    .ifPresent(name -> {
                        throw new BadInputException(Names.unknown("measure", name, measures));
                    });
            return row(values, found, Optional.empty());
        } catch (Batch.Abort e) {
            throw e;
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            Batch.stopIfInterrupted();
            String why = Batch.reason(e).strip().replaceAll("\\s+", " ");

            return row(
                    values,
                    Map.of(),
                    Optional.of(why.length() > LONGEST_ERROR ? why.substring(0, LONGEST_ERROR) + "…" : why));
        }
    }

    private Row row(SequencedMap<String, String> values, Map<String, ?> found, Optional<String> error) {
        var cells = new LinkedHashMap<String, String>();
        measures.forEach(measure -> cells.put(measure, cell(found.get(measure))));
        return new Row(values, cells, error);
    }

    private static String cell(@Nullable Object measured) {
        return switch (measured) {
            case null -> "";
            case OptionalDouble number -> cell(number.orElse(Double.NaN));
            case Float number when number.isNaN() -> "";
            case Double number -> number.isNaN() ? "" : Quantities.plain(number);
            default -> measured.toString().replaceAll("\\R", " ");
        };
    }

    private Sweep with(Consumer<Sweep> change) {
        var copy = new Sweep(measures);
        copy.varied = varied;
        copy.file = file;
        copy.setup = setup;
        copy.atOnce = atOnce;
        copy.reader = reader;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }
}
