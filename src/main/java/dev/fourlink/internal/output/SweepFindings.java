package dev.fourlink.internal.output;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.study.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Warns of the rows of a sweep whose figures need care, although their runs did not fail. */
public final class SweepFindings {
    private static final int MOST_TOLD = 10;

    private SweepFindings() {}

    public static List<String> in(List<Sweep.Row> rows) {
        List<String> all = rows.stream()
                .flatMap(row -> clauses(row.measures()).stream()
                        .map(clause -> NumberFormats.printable(row.values() + ": " + clause)))
                .toList();
        var told = new ArrayList<>(all.subList(0, Math.min(all.size(), MOST_TOLD)));
        if (all.size() > MOST_TOLD) {
            told.add("the rows have " + NumberFormats.count(all.size() - MOST_TOLD) + " more findings such as these");
        }
        return told;
    }

    private static List<String> clauses(Map<String, String> cells) {
        var clauses = new ArrayList<String>();
        String time = cells.getOrDefault(SweepMeasures.DEADLOCK_TIME, "");
        if (Quantities.isDecimal(time)) {
            clauses.add("the model has a blocking deadlock in " + cells.get(SweepMeasures.DEADLOCKED_RUNS)
                    + " of its runs: full queues block each other for ever from time "
                    + Quantities.brief(Double.parseDouble(time)) + ", in the cycle "
                    + cells.get(SweepMeasures.DEADLOCK_CYCLE));
        }
        if ("false".equals(cells.get("settled"))) {
            clauses.add("the model has not settled, so these are not the figures of a steady state");
        }
        if (!cells.getOrDefault("not_converged", "").isEmpty()) {
            clauses.add("these figures did not converge: " + cells.get("not_converged"));
        }
        return clauses;
    }
}
