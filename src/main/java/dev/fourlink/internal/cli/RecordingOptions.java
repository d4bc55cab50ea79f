package dev.fourlink.internal.cli;

import com.google.gson.JsonObject;
import dev.fourlink.BadInputException;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.report.Page;
import dev.fourlink.internal.report.Recorder;
import dev.fourlink.internal.report.Window;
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
final class RecordingOptions {
    @Mixin
    ReportOption report = new ReportOption();

    @Option(names = "--trace", paramLabel = "FILE.json", description = "Write a trace that Perfetto opens.")
    @Nullable
    Path trace;

    @Option(names = "--dot", paramLabel = "FILE", description = "Write the process network for Graphviz.")
    @Nullable
    Path dot;

    @Option(
            names = "--window",
            paramLabel = "FROM..TO",
            description = "The time that a page or a trace shows in detail, such as 2s..3s.")
    @Nullable
    String window;

    /** The files are opened at once, so that a bad path is found before the run. */
    final class Recording implements AutoCloseable {
        private final Recorder recorder;
        private final Path sources;
        private final OutputFile pageFile;
        private final OutputFile traceFile;
        private final OutputFile dotFile;

        private Recording(Path input) {
            recorder = new Recorder(
                    Window.parse(
                            Objects.requireNonNullElse(window, ""),
                            trace == null ? Window.STEPS_A_PAGE : Window.STEPS_A_TRACE),
                    window != null);
            sources = input.resolveSibling(".");
            pageFile = report.open();
            traceFile = OutputFile.open(trace);
            dotFile = OutputFile.open(dot);
        }

        <T> T of(Supplier<T> run) {
            return isWanted() ? recorder.record(run) : run.get();
        }

        /** {@code problem} is the report of a deadlock or a failure, if there was one. */
        Optional<JsonObject> run(Optional<Grid> grid, Optional<Outcome> outcome, String problem) {
            return recorder.run(grid, outcome, problem, sources);
        }

        void write(String name, Supplier<Page> page, Consumer<String> warnings) {
            write(name, page, Optional.empty(), OutputFile::commit, warnings);
        }

        /** {@code cutShort} says so, if the run was. */
        void write(
                String name,
                Supplier<Page> page,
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
                    warnings.accept("the trace leaves out " + Cells.count(recorder.stepsLeftOut())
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

    boolean isWanted() {
        return report.file != null || trace != null || dot != null;
    }

    /** A page quotes the sources that are beside {@code input}. */
    Recording open(Path input) {
        if (window != null && report.file == null && trace == null) {
            throw new BadInputException("--window chooses what --report or --trace shows; give one of them");
        }
        return new Recording(input);
    }
}
