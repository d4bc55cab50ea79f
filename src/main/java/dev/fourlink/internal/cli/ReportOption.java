package dev.fourlink.internal.cli;

import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.report.Page;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --report}. */
final class ReportOption {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page that shows it, and opens from disk.")
    @Nullable
    Path file;

    OutputFile open() {
        return OutputFile.open(file);
    }

    /** The page is made only if it was asked for. */
    void write(OutputFile opened, Supplier<Page> page) {
        if (file != null) {
            page.get().write(opened.writer());
            opened.commit();
        }
    }

    /** What a report prints. */
    static String text(Consumer<PrintWriter> report) {
        var text = new StringWriter();
        report.accept(new PrintWriter(text));
        return text.toString();
    }
}
