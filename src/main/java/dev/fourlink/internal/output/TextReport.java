package dev.fourlink.internal.output;

import static dev.fourlink.internal.output.NumberFormats.count;

import dev.fourlink.machine.GridUsage;
import dev.fourlink.machine.Outcome;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** The reports that a person reads. */
public final class TextReport {
    /** A longer table shows only its chief rows. */
    static final int MOST_ROWS = 32;

    static final int MOST_PROCESSES_NAMED = 6;

    private TextReport() {}

    public static void write(RunSummary run, boolean explain, PrintWriter out) {
        run.grid().ifPresent(figures -> {
            GridText.write(figures, "the same work on one chip", explain, out);
            if (run.problem().isEmpty()) {
                GridText.suggestCounting(figures.usage(), out);
            }
            run.problem().ifPresent(_ -> out.println());
        });
        run.outcome().filter(_ -> explain).ifPresent(outcome -> {
            outcome.usage().ifPresent(_ -> out.println());
            ownThreads(outcome, out);
        });
        run.outcome()
                .filter(Outcome::reachedTimeLimit)
                .ifPresent(outcome -> out.println(EarlyStopText.ofTimeLimit(outcome)));
        List<String> abandoned = run.outcome().map(Outcome::abandoned).orElse(List.of());
        if (!abandoned.isEmpty() && (run.problem().isEmpty() || run.isInterrupted())) {
            out.println("warning: abandoned, as they never came to another kernel operation: "
                    + String.join(", ", abandoned));
        }
    }

    static void ownThreads(Outcome outcome, PrintWriter out) {
        out.println(
                outcome.ownThreads().isEmpty()
                        ? "Every process was woven: none needed a thread of its own."
                        : "These processes needed threads of their own, which are slower than woven processes:");
        outcome.ownThreads().forEach(process -> out.println("  " + process + "."));
    }

    /** The sentence under a page's title. */
    public static String lead(Optional<Outcome> outcome) {
        return outcome.flatMap(Outcome::usage).map(GridUsage::bottleneck).orElse("");
    }

    static String names(List<String> processes) {
        int shown = Math.min(processes.size(), MOST_PROCESSES_NAMED);
        return String.join(", ", processes.subList(0, shown))
                + (shown < processes.size() ? " and " + count(processes.size() - shown) + " more" : "");
    }

    static void fact(String label, String value, PrintWriter out) {
        out.println(label + " ".repeat(11 - label.length()) + value);
    }
}
