package dev.fourlink.internal.cli.option;

import com.google.gson.JsonObject;
import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.explore.DiagramResult;
import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.output.NumberFormats;
import dev.fourlink.internal.report.HtmlPage;
import dev.fourlink.internal.report.RecordingSession;
import dev.fourlink.internal.report.RecordingWindow;
import dev.fourlink.machine.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that record one run. */
public final class RecordingOptions {
    @Mixin
    public ReportOption report = new ReportOption();

    @Option(names = "--trace", paramLabel = "FILE.json", description = "Write a trace that Perfetto opens.")
    public @Nullable Path trace;

    @Option(names = "--dot", paramLabel = "FILE", description = "Write the process network for Graphviz.")
    public @Nullable Path dot;

    @Option(
            names = "--window",
            paramLabel = "FROM..TO",
            description = "The time that a page or a trace shows in detail, such as 2s..3s.")
    public @Nullable String window;

    /** The files are opened at once, so that a bad path is found before the run. */
    public final class Recording implements AutoCloseable {
        private final RecordingSession recorder;
        private final Path sources;
        private final OutputFile pageFile;
        private final OutputFile traceFile;
        private final OutputFile dotFile;

        private Recording(Path input) {
            recorder = new RecordingSession(
                    RecordingWindow.parse(
                            Objects.requireNonNullElse(window, ""),
                            trace == null ? RecordingWindow.STEPS_A_PAGE : RecordingWindow.STEPS_A_TRACE),
                    window != null);
            sources = input.resolveSibling(".");
            pageFile = report.open();
            traceFile = OutputFile.open(trace);
            dotFile = OutputFile.open(dot);
        }

        public <T> T of(Supplier<T> run) {
            return isWanted() ? recorder.record(run) : run.get();
        }

        /** {@code problem} is the report of a deadlock or a failure, if there was one. */
        public Optional<JsonObject> run(Optional<Grid> grid, Optional<Outcome> outcome, String problem) {
            return recorder.run(grid, outcome, problem, sources);
        }

        public Optional<JsonObject> check(CheckResult result, Optional<DiagramResult> graph) {
            return recorder.check(result, graph, sources);
        }

        public void write(String name, Supplier<HtmlPage> page, Consumer<String> warnings) {
            write(name, page, Optional.empty(), OutputFile::commit, warnings);
        }

        /** {@code cutShort} says so, if the run was. */
        public void write(
                String name,
                Supplier<HtmlPage> page,
                Optional<String> cutShort,
                Consumer<OutputFile> commit,
                Consumer<String> warnings) {
            if (report.file != null) {
                page.get().write(pageFile.writer());
                commit.accept(pageFile);
            }
            if (trace != null) {
                recorder.writeTrace(traceFile.writer(), cutShort);
                commit.accept(traceFile);
                if (recorder.stepsLeftOut() > 0 && window == null) {
                    warnings.accept("the trace leaves out " + NumberFormats.count(recorder.stepsLeftOut())
                            + " steps; --window FROM..TO chooses another time");
                }
            }
            if (dot != null) {
                dotFile.writer().print(recorder.dot(name));
                cutShort.ifPresent(note -> dotFile.writer().println("// " + note));
                commit.accept(dotFile);
            }
        }

        @Override
        public void close() {
            List.of(pageFile, traceFile, dotFile).forEach(OutputFile::close);
        }
    }

    public boolean isWanted() {
        return report.file != null || trace != null || dot != null;
    }

    /** A page quotes the sources that are beside {@code input}. */
    public Recording open(Path input) {
        if (window != null && report.file == null && trace == null) {
            throw new BadInputException("--window chooses what --report or --trace shows; give one of them");
        }
        return new Recording(input);
    }
}
