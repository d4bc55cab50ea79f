package dev.fourlink.internal.output;

import static dev.fourlink.internal.output.NumberFormats.count;
import static dev.fourlink.internal.output.NumberFormats.number;
import static dev.fourlink.internal.output.TextReport.MOST_PROCESSES_NAMED;
import static dev.fourlink.internal.output.TextReport.MOST_ROWS;
import static dev.fourlink.internal.output.TextReport.fact;
import static dev.fourlink.internal.output.TextReport.names;

import com.google.gson.JsonObject;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.report.Chart;
import dev.fourlink.internal.report.HtmlPage;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Result;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** What {@code simulate} prints for one run. */
public final class SingleRunReport extends ModelReport {
    private final Result result;
    private final boolean explain;

    public SingleRunReport(Result result, boolean explain, RunChoices choices) {
        super(choices);
        this.result = result;
        this.explain = explain;
    }

    /**
     * {@code run} is the recording of its processes, and {@code first} are charts to go before those of its figures.
     */
    public HtmlPage page(Optional<JsonObject> run, List<Chart> first) {
        return new HtmlPage(
                        result.model().name() + ", under " + result.protocol(),
                        lead(TextReport.lead(Optional.of(result.outcome()))),
                        ReportCapture.of(this::wholeText))
                .withRun(run)
                .withModel(result.model(), result.protocol())
                .withCharts(first)
                .withCharts(FigureCharts.details(figures()));
    }

    @Override
    JsonObject figuresAsJson() {
        return JsonReport.of(result, explain);
    }

    @Override
    ModelFigures figures() {
        return ModelFigures.of(result);
    }

    @Override
    List<String> blocking() {
        return BlockingReport.of(result.blockingDeadlocks());
    }

    @Override
    void text(PrintWriter out) {
        Model model = result.model();
        out.println(
                NumberFormats.printable(model.name()) + ": " + result.protocol() + " protocol, seed " + model.seed());
        result.reason().ifPresent(reason -> out.println("Chosen because " + reason + "."));
        String until = Quantities.plain(model.until());
        out.println((result.drained()
                        ? "Drained: nothing was left to happen before time " + until
                        : "Ran until time " + until)
                + (model.warmup() > 0 ? "; statistics begin at " + Quantities.plain(model.warmup()) : "") + ".");
        printRemarks(out);
        new FigureTables(figures()).print(out);
        if (!result.transfers().isEmpty()) {
            transfers().print(out);
        }
        out.println();
        if (result.completed() > 0) {
            fact(
                    "Completed",
                    count(result.completed()) + " jobs"
                            + (result.meanResponse().isPresent()
                                    ? ", with a mean response of " + number(result.meanResponse())
                                    : ""),
                    out);
        }
        new JoinedNodes(model, result.joined()).print(out);
        Result.Messages sent = result.messages();
        fact(
                "Messages",
                count(sent.job()) + " job, " + count(sent.nulls()) + " null, " + count(sent.control()) + " control"
                        + (sent.nulls() == 0 || sent.job() == 0
                                ? ""
                                : "; " + NumberFormats.ratio((double) sent.nulls() / (double) sent.job())
                                        + " nulls for each job"),
                out);
        fact("Digest", result.digest(), out);
        GridFigures.of(result)
                .ifPresentOrElse(
                        figures -> GridText.write(figures, "the sequential event list on one chip", explain, out),
                        () -> fact("Wall time", NumberFormats.duration(result.wallTime()) + ", live", out));
        if (explain) {
            out.println();
            TextReport.ownThreads(result.outcome(), out);
        }
    }

    private TextTable transfers() {
        var table =
                new TextTable().left("Transfer").left("Loops").left("Sources").left("Pulled in");
        for (Result.Transfer transfer : result.transfers()) {
            List<String> loops =
                    transfer.loops().stream().map(SingleRunReport::loop).toList();
            for (int row = 0; row < Math.clamp(loops.size(), 1, MOST_ROWS); row++) {
                String loop = row >= loops.size()
                        ? ""
                        : row == MOST_ROWS - 1 ? names(loops.subList(row, loops.size())) : loops.get(row);
                table.row(
                        row == 0 ? transfer.name() : "",
                        loop,
                        row == 0 ? names(transfer.sources()) : "",
                        row == 0 ? names(transfer.pulledIn()) : "");
            }
        }
        return table;
    }

    /** The middle of a long one is left out. */
    private static String loop(List<String> nodes) {
        return nodes.size() <= MOST_ROWS
                ? String.join(" > ", nodes)
                : String.join(" > ", nodes.subList(0, MOST_PROCESSES_NAMED)) + " > ("
                        + count(nodes.size() - MOST_PROCESSES_NAMED - 1L) + " more) > " + nodes.getLast();
    }
}
