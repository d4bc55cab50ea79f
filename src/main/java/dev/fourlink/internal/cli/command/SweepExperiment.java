package dev.fourlink.internal.cli.command;

import dev.fourlink.internal.input.InputFingerprint;
import dev.fourlink.machine.Machine;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code sweep} does for one combination of values. */
interface SweepExperiment {
    /** A run whose input has been read. */
    interface Prepared {
        /** The columns that it fills. */
        List<String> measures();

        /** More columns, which go after those of every run. A file that was begun without them resumes without them. */
        default List<String> furtherMeasures() {
            return List.of();
        }

        Map<String, Object> run();
    }

    /** Everything that the runs depend on, but for the values and the files that {@link #prepare} reads. */
    void describe(InputFingerprint fingerprint);

    /** Reads the input, and throws {@code BadInputException} if these values cannot be run. */
    Prepared prepare(Map<String, String> values);

    /** The columns for a virtual run, which are paths in its JSON. */
    static List<String> gridMeasures(Machine machine, boolean explain) {
        return machine.chip().isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of("elapsed_ns", "speedup", "efficiency", "communication_ratio"),
                                explain ? Stream.of("asr", "isr1", "isr2", "isr3") : Stream.of())
                        .map(measure -> "grid." + measure)
                        .toList();
    }
}
