package dev.fourlink.internal.cli.command;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.cli.option.MachineOptions;
import dev.fourlink.internal.cli.option.ModelOptions;
import dev.fourlink.internal.cli.option.ProgramOptions;
import dev.fourlink.internal.cli.option.TimeLimitOption;
import dev.fourlink.internal.input.InputFingerprint;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.loading.LoadedProgram;
import dev.fourlink.internal.loading.RepeatedRunStreams;
import dev.fourlink.internal.output.JsonReport;
import dev.fourlink.internal.output.ReplicationEstimates;
import dev.fourlink.internal.output.RunSummary;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A sweep's run of a program, whose classes are loaded anew each time. */
record ProgramExperiment(
        LoadedProgram program,
        ProgramOptions programOptions,
        ModelOptions seed,
        MachineOptions machineOptions,
        TimeLimitOption timeLimit,
        boolean explain,
        RepeatedRunStreams streams,
        Consumer<String> warnings)
        implements SweepExperiment {
    /** Refuses a key that would change nothing. */
    void requireKnown(String key) {
        List<String> known = Stream.of(MachineOptions.KEYS, List.of("seed"), programOptions.placeholders())
                .flatMap(List::stream)
                .toList();
        if (!known.contains(key)) {
            throw new BadInputException("--vary: " + Names.unknown("key", key, known)
                    + ". To pass a value to a program, put {" + key + "} in its arguments");
        }
    }

    @Override
    public void describe(InputFingerprint fingerprint) {
        program.describe(fingerprint);
        fingerprint.add(programOptions.setup() + " " + machineOptions + " " + seed.seed());
        timeLimit.limit().ifPresent(limit -> fingerprint.add("for " + limit));
        if (programOptions.realClocks) {
            fingerprint.add("real clocks");
        }
    }

    @Override
    public Prepared prepare(Map<String, String> values) {
        Machine machine = timeLimit.on(
                machineOptions.with(values).machine(seed.with(values).seed(), warnings));
        List<String> ofLimit = timeLimit.text == null
                ? List.of()
                : machine.chip().isEmpty() ? List.of("ended") : List.of("ended", "grid.communications");
        return new Prepared() {
            @Override
            public List<String> measures() {
                return Stream.of(ofLimit, SweepExperiment.gridMeasures(machine, explain), List.of("wall_seconds"))
                        .flatMap(List::stream)
                        .toList();
            }

            @Override
            public Map<String, Object> run() {
                streams.rewind();
                LoadedProgram fresh = program.reloaded();
                fresh.failOnErrorExit();
                long start = System.nanoTime();
                Outcome outcome = programOptions.with(values).runner(warnings).run(fresh, machine);
                outcome.warnings().forEach(warnings);
                var found =
                        new HashMap<String, Object>(Map.of("wall_seconds", (double) (System.nanoTime() - start) / 1e9));

                ReplicationEstimates.figures(JsonReport.of(RunSummary.of(() -> outcome), explain))
                        .forEach((path, value) -> found.put(String.join(".", path), value));
                found.put("ended", RunSummary.endOf(outcome));
                found.keySet().retainAll(measures());
                return found;
            }
        };
    }
}
