package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Witness;
import dev.fourlink.machine.Outcome;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Records the last run that some work makes, and gives what is made from that. */
public final class Recorder {
    private final Window window;
    private final boolean windowChosen;
    private volatile @Nullable Tape tape;

    /** Unless the user chose the window, a run that deadlocks or fails shows its last steps. */
    public Recorder(Window window, boolean windowChosen) {
        this.window = window;
        this.windowChosen = windowChosen;
    }

    public <T> T record(Supplier<T> work) {
        return ScopedValue.where(Witness.MAKER, run -> {
                    var fresh = new Tape(run, window);
                    tape = fresh;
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
        return Optional.ofNullable(tape).filter(made -> made.steps() > 0).map(made -> {
            Reel reel = reel(made).first(Window.STEPS_A_PAGE);
            boolean missed = reel.steps().isEmpty();
            return new RunData(made, missed ? made.last : reel, missed, grid, outcome.flatMap(Outcome::usage))
                    .json(report, sources);
        });
    }

    /** {@code cutShort} says so, if the run was. */
    public void writeTrace(Writer out, Optional<String> cutShort) {
        Tape made = tape;
        new TraceFile(out).write(made == null ? new Reel(window, false) : reel(made), cutShort);
    }

    /** How many of the run's steps the trace leaves out. */
    public long stepsLeftOut() {
        Tape made = tape;
        return made == null ? 0 : made.steps() - reel(made).steps().size();
    }

    public String dot(String name) {
        Tape made = tape;
        return Dot.of(name, made == null ? new Cast() : made.cast);
    }

    private Reel reel(Tape made) {
        boolean wentWrong = made.run.isStopping()
                && (made.run.ending() instanceof Ending.Deadlocked || made.run.ending() instanceof Ending.Failed);
        return wentWrong && !windowChosen && made.steps() > Window.STEPS_A_PAGE ? made.last : made.chosen;
    }
}
