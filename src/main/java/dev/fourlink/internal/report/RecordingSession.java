package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.check.CheckResult;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.explore.DiagramResult;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.RunListener;
import dev.fourlink.machine.Outcome;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Records the last run that some work makes, and gives what is made from that. */
public final class RecordingSession {
    private final RecordingWindow window;
    private final boolean windowChosen;
    private volatile @Nullable RunStepRecorder recording;

    /** Unless the user chose the window, a run that deadlocks or fails shows its last steps. */
    public RecordingSession(RecordingWindow window, boolean windowChosen) {
        this.window = window;
        this.windowChosen = windowChosen;
    }

    public <T> T record(Supplier<T> work) {
        return ScopedValue.where(RunListener.MAKER, run -> {
                    var fresh = new RunStepRecorder(run, window);
                    recording = fresh;
                    return fresh;
                })
                .call(work::get);
    }

    /**
     * The run's part of a page; empty if it made no step.
     *
     * @param grid where it was placed, if anywhere
     * @param outcome if it has one
     * @param report the words of its deadlock, if it had one
     * @param sources where the program's source files are
     */
    public Optional<JsonObject> run(Optional<Grid> grid, Optional<Outcome> outcome, String report, Path sources) {
        var files = new SourceFiles(sources);
        return run(grid, outcome, report, files).map(json -> withSources(json, files));
    }

    /** The same for a schedule that {@code check} has run again, with what it found and the graph of states. */
    public Optional<JsonObject> check(CheckResult result, Optional<DiagramResult> graph, Path sources) {
        var files = new SourceFiles(sources);
        String report = result.toString().replaceFirst("(?s).*?(?=Deadlock in )", "");
        return run(Optional.empty(), Optional.empty(), report, files).map(json -> {
            json.add("check", CheckData.json(result, graph, files));
            return withSources(json, files);
        });
    }

    private static JsonObject withSources(JsonObject run, SourceFiles files) {
        run.add("sources", PageJson.list(files.json()));
        return run;
    }

    private Optional<JsonObject> run(Optional<Grid> grid, Optional<Outcome> outcome, String report, SourceFiles files) {
        return Optional.ofNullable(recording).filter(made -> made.steps() > 0).map(made -> {
            StepSequence sequence = shown(made).first(RecordingWindow.STEPS_A_PAGE);
            boolean missed = sequence.steps().isEmpty();
            return new RunData(
                            made, missed ? made.last : sequence, missed, grid, outcome.flatMap(Outcome::usage), files)
                    .json(report);
        });
    }

    /** {@code cutShort} says so, if the run was. */
    public void writeTrace(Writer out, Optional<String> cutShort) {
        RunStepRecorder made = recording;
        new TraceFile(out).write(made == null ? new StepSequence(window, false) : shown(made), cutShort);
    }

    /** How many of the run's steps the trace leaves out. */
    public long stepsLeftOut() {
        RunStepRecorder made = recording;
        return made == null ? 0 : made.steps() - shown(made).steps().size();
    }

    public String dot(String name) {
        RunStepRecorder made = recording;
        return DotFile.of(name, made == null ? new Participants() : made.participants);
    }

    private StepSequence shown(RunStepRecorder made) {
        boolean wentWrong = made.run.isStopping()
                && (made.run.ending() instanceof RunEnding.Deadlocked || made.run.ending() instanceof RunEnding.Failed);
        return wentWrong && !windowChosen && made.steps() > RecordingWindow.STEPS_A_PAGE ? made.last : made.chosen;
    }
}
