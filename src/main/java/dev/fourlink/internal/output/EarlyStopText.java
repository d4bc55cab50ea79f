package dev.fourlink.internal.output;

import dev.fourlink.machine.Outcome;
import dev.fourlink.machine.Waiting;
import java.util.List;
import java.util.stream.Collectors;

/** What is said of a run that {@code --for} or Ctrl-C cut short. */
public final class EarlyStopText {
    private static final int MOST_TOLD = 40;

    private EarlyStopText() {}

    public static String headline(Outcome outcome) {
        return "The run was cut short by " + (outcome.reachedTimeLimit() ? "--for" : "an interrupt") + ", after "
                + NumberFormats.duration(outcome.elapsed()) + (outcome.usage().isPresent() ? " of virtual time." : ".");
    }

    /** With what each process was waiting for. */
    static String ofInterrupt(Outcome outcome) {
        return headline(outcome) + list(" These had not ended:", outcome.waiting());
    }

    /** The stop was asked for, so only those that may be stuck are named. */
    static String ofTimeLimit(Outcome outcome) {
        return headline(outcome)
                + list(
                        " These had been waiting for most of it:",
                        outcome.waiting().stream()
                                .filter(process -> !List.of("par", "sleep").contains(process.operation()))
                                .filter(process ->
                                        process.waited().multipliedBy(2).compareTo(outcome.elapsed()) > 0)
                                .toList());
    }

    private static String list(String heading, List<Waiting> processes) {
        return processes.isEmpty()
                ? ""
                : heading
                        + processes.stream()
                                .limit(MOST_TOLD)
                                .map(process -> "\n  " + NumberFormats.printable(process.toString()))
                                .collect(Collectors.joining())
                        + (processes.size() > MOST_TOLD
                                ? "\n  ... and " + NumberFormats.count(processes.size() - MOST_TOLD)
                                        + " more; --summary lists all."
                                : "");
    }
}
