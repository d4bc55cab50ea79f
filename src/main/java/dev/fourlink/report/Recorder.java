package dev.fourlink.report;

import com.google.gson.JsonObject;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.output.RunChoices;
import dev.fourlink.internal.output.SingleRunReport;
import dev.fourlink.internal.output.TextReport;
import dev.fourlink.internal.report.HtmlPage;
import dev.fourlink.internal.report.RecordingSession;
import dev.fourlink.internal.report.RecordingWindow;
import dev.fourlink.machine.GridUsage;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/**
 * Records a run, and then writes it as a page, a trace or a graph, as {@code --report}, {@code --trace} and
 * {@code --dot} do. A run that deadlocks or fails is recorded too. Each run replaces the one before.
 *
 * <pre>{@code
 * var recorder = new Recorder().sourcesIn(Path.of("src/main/java"));
 * try {
 *     recorder.run(Machine.live(), network);
 * } finally {
 *     recorder.writePage(Path.of("run.html"));
 * }
 * }</pre>
 *
 * <p>It is for one thread. Fourlink's optional dependencies on Gson, Eclipse ELK and uPlot must be on the class path.
 */
public final class Recorder {
    private Path sources = Path.of("");
    private String window = "";
    private @Nullable Recorded last;

    private record Recorded(String name, RecordingSession session, Supplier<HtmlPage> page) {}

    /** A recorder that keeps a run's first steps, and looks for source files in the working folder. */
    public Recorder() {}

    /** A page shows the program's source files that lie in this folder itself. Returns this recorder. */
    public Recorder sourcesIn(Path folder) {
        sources = Objects.requireNonNull(folder);
        return this;
    }

    /**
     * Later runs keep the steps between these times of the machine's, in place of their first. Returns this recorder.
     *
     * @throws dev.fourlink.BadInputException if a time is negative, or they are in the wrong order
     */
    public Recorder window(Duration from, Duration to) {
        String times = from.toNanos() + "ns.." + to.toNanos() + "ns";
        var _ = RecordingWindow.parse(times, RecordingWindow.STEPS_A_TRACE);
        window = times;
        return this;
    }

    /** As {@link Machine#run(Network)}. */
    public Outcome run(Machine machine, Network network) {
        return record(network.name(), () -> machine.run(network));
    }

    /** As {@link Machine#run(String, CSProcess)}. */
    public Outcome run(Machine machine, String name, CSProcess program) {
        return record(name, () -> machine.run(name, program));
    }

    /** As {@link Simulation#run}. The page shows the model and its figures too. */
    public Result run(Simulation simulation) {
        return record(
                simulation.model().name(),
                simulation::run,
                (session, result) -> new SingleRunReport(result, false, RunChoices.of(Optional.empty()))
                        .page(steps(session, result.outcome()), List.of()));
    }

    /**
     * Writes one HTML file, which needs nothing else to open.
     *
     * @throws IllegalStateException if nothing has been run
     * @throws dev.fourlink.BadInputException if the file cannot be written
     */
    public void writePage(Path file) {
        write(file, (run, out) -> run.page.get().write(out));
    }

    /** Writes Trace Event JSON, which Perfetto opens. It throws what {@link #writePage} does. */
    public void writeTrace(Path file) {
        write(file, (run, out) -> run.session.writeTrace(out, Optional.empty()));
    }

    /** Writes the process network for Graphviz. It throws what {@link #writePage} does. */
    public void writeDot(Path file) {
        write(file, (run, out) -> out.print(run.session.dot(run.name)));
    }

    private Outcome record(String name, Supplier<Outcome> work) {
        return record(
                name,
                work,
                (session, outcome) -> new HtmlPage(name, TextReport.lead(Optional.of(outcome)), outcome.toString())
                        .withRun(steps(session, outcome)));
    }

    private Optional<JsonObject> steps(RecordingSession session, Outcome outcome) {
        return session.run(outcome.usage().map(GridUsage::grid), Optional.of(outcome), "", sources);
    }

    private <T> T record(String name, Supplier<T> work, BiFunction<RecordingSession, T, HtmlPage> page) {
        var session =
                new RecordingSession(RecordingWindow.parse(window, RecordingWindow.STEPS_A_TRACE), !window.isEmpty());
        try {
            T result = session.record(work);
            last = new Recorded(name, session, () -> page.apply(session, result));
            return result;
        } catch (RuntimeException e) {
            String problem = String.valueOf(e.getMessage());
            last = new Recorded(
                    name,
                    session,
                    () -> new HtmlPage(name, problem.lines().findFirst().orElse(""), problem)
                            .withRun(session.run(Optional.empty(), Optional.empty(), problem, sources)));
            throw e;
        }
    }

    private void write(Path file, BiConsumer<Recorded, PrintWriter> content) {
        Recorded run = last;
        if (run == null) {
            throw new IllegalStateException("nothing has been recorded; call run first");
        }
        try (OutputFile out = OutputFile.open(file)) {
            content.accept(run, out.writer());
            out.commit();
        }
    }
}
