package dev.fourlink.internal.cli.option;

import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.report.HtmlPage;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --report}. */
public final class ReportOption {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page that shows it, and opens from disk.")
    public @Nullable Path file;

    public OutputFile open() {
        return OutputFile.open(file);
    }

    /** The page is made only if it was asked for. */
    public void write(OutputFile opened, Supplier<HtmlPage> page) {
        if (file != null) {
            page.get().write(opened.writer());
            opened.commit();
        }
    }
}
