package dev.fourlink.internal.output;

import static dev.fourlink.internal.output.TextReport.fact;

import com.google.gson.JsonObject;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.report.HtmlPage;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Estimate;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** What {@code simulate} prints for {@code --replications} and {@code --precision}. */
public final class ReplicationReport extends ModelReport {
    /** After a figure's name, for the column of its interval's half-width. */
    public static final String HALF_WIDTH = "_ci95";

    private final ReplicationEstimates all;
    private final Machine machine;

    public ReplicationReport(ReplicationEstimates all, Machine machine, RunChoices choices) {
        super(choices);
        this.all = all;
        this.machine = machine;
    }

    public HtmlPage page() {
        ModelFigures figures = figures();
        return new HtmlPage(
                        all.model().name(),
                        lead(NumberFormats.count(all.size()) + " replications."),
                        ReportCapture.of(this::wholeText))
                .withCharts(FigureCharts.means(figures))
                .withCharts(FigureCharts.details(figures));
    }

    @Override
    JsonObject figuresAsJson() {
        return all.json();
    }

    @Override
    ModelFigures figures() {
        return all.modelFigures();
    }

    @Override
    List<String> blocking() {
        return all.firstDeadlock().stream()
                .map(first -> BlockingReport.of(
                        all.deadlockedRuns(), all.size(), first.get("seed").getAsLong(), BlockingReport.read(first)))
                .toList();
    }

    @Override
    void text(PrintWriter out) {
        Model model = all.model();
        out.println(NumberFormats.printable(model.name()) + ": " + all.protocol() + " protocol, "
                + NumberFormats.count(all.size()) + " replications from seed " + model.seed());
        out.println("Each ran until time " + Quantities.plain(model.until())
                + (model.warmup() > 0 ? ", with statistics from " + Quantities.plain(model.warmup()) : "")
                + ". These are means, with their 95% intervals.");
        printRemarks(out);
        new FigureTables(figures()).print(out);
        out.println();
        if (all.system().value(Figure.COMPLETED) > 0) {
            fact("Completed", ofSystem(jobs -> NumberFormats.count(Math.round(jobs)), Figure.COMPLETED) + " jobs", out);
            fact("Response", ofSystem(NumberFormats::number, Figure.MEAN_RESPONSE), out);
        }
        new JoinedNodes(model, all.joined()).print(out);
        fact("Digest", all.digest(), out);
        machine.chip().ifPresent(_ -> {
            fact("Grid", machine.toString(), out);
            fact("Elapsed", ofGrid(NumberFormats::duration, "elapsed_ns") + " of virtual time", out);
            fact("Speedup", ofGrid(NumberFormats::number, "speedup"), out);
            Stream.of("asr", "isr3", "isr2", "isr1")
                    .filter(ratio -> all.costs().containsKey(List.of("grid", ratio)))
                    .forEach(ratio -> fact(ratio.toUpperCase(Locale.ROOT), ofGrid(NumberFormats::number, ratio), out));
            fact("Comm/CPU", ofGrid(NumberFormats::number, "communication_ratio"), out);
        });
    }

    private String ofSystem(DoubleFunction<String> format, Figure figure) {
        return NumberFormats.interval(all.system().value(figure), all.system().halfWidth(figure), format);
    }

    private String ofGrid(DoubleFunction<String> format, String key) {
        Estimate estimate = Objects.requireNonNull(all.costs().get(List.of("grid", key)));
        return NumberFormats.interval(estimate.mean(), estimate.halfWidth(), format);
    }
}
