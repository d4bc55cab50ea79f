package dev.fourlink.internal.output;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code simulate} prints, for one run or for several. */
public abstract sealed class ModelReport permits SingleRunReport, ReplicationReport {
    final RunChoices choices;
    private Optional<JmtReport> jmt = Optional.empty();

    ModelReport(RunChoices choices) {
        this.choices = choices;
    }

    /**
     * What the format has no place for goes to {@code warnings}, and so does a figure that cannot be trusted, unless
     * the format is text. {@code byClass} gives a CSV its rows for the classes and the system.
     */
    public final void write(OutputFormat format, boolean byClass, PrintWriter out, Consumer<String> warnings) {
        switch (format) {
            case TEXT -> wholeText(out);
            case JSON -> JsonReport.write(json(), out);
            case CSV -> {
                new FigureCsv(figures(), byClass, choices.cells()).write(out);
                blocking().stream().map(NumberFormats::printable).forEach(warnings);
            }
        }
        if (format != OutputFormat.TEXT) {
            choices.problems().forEach(warnings);
        }
    }

    public final JsonObject json() {
        JsonObject json = figuresAsJson();
        choices.addTo(json);
        jmt.ifPresent(measures -> measures.addTo(json));
        return json;
    }

    /** Puts a JMT file's own measures at the end. */
    public final void add(JmtReport measures) {
        jmt = Optional.of(measures);
    }

    final void wholeText(PrintWriter out) {
        text(out);
        jmt.ifPresent(measures -> measures.print(out));
    }

    abstract JsonObject figuresAsJson();

    abstract ModelFigures figures();

    /** Clauses that tell of blocking deadlocks. */
    abstract List<String> blocking();

    abstract void text(PrintWriter out);

    /** What a reader should know before the figures, a sentence to a line. */
    final void printRemarks(PrintWriter out) {
        Stream.concat(choices.notes().stream().map(ModelReport::sentence), findings())
                .forEach(out::println);
    }

    /** What goes under a page's title: this sentence, and whatever went wrong. */
    final String lead(String first) {
        return Stream.concat(Stream.of(first), findings())
                .collect(Collectors.joining(" "))
                .strip();
    }

    private Stream<String> findings() {
        return Stream.concat(blocking().stream(), choices.problems().stream()).map(ModelReport::sentence);
    }

    private static String sentence(String clause) {
        return NumberFormats.printable(Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".");
    }
}
