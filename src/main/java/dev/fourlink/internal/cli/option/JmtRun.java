package dev.fourlink.internal.cli.option;

import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.jmt.JmtModel;
import dev.fourlink.internal.jmt.PerformanceIndex;
import dev.fourlink.internal.output.JmtObservations;
import dev.fourlink.internal.output.JmtReport;
import dev.fourlink.simulation.Result;
import dev.fourlink.study.Convergence;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What {@code simulate} does for a JMT file beyond running its model: it seeks and reports the file's own measures. */
public final class JmtRun {
    /** The first runs of a search are this much shorter than a run that stands alone. */
    private static final int SHORTENING = 20;

    /** The fewest runs on which a search usually ends. */
    private static final int USUAL_RUNS = 50;

    /** Each run has its own warm-up, and a job visits many nodes, so a sample of JMT's stands for many arrivals. */
    private static final int ARRIVALS_A_SAMPLE = 50;

    private static final double LOWEST_LIMIT = 5e7;
    private static final double HIGHEST_LIMIT = 2e8;
    private static final double WIDEST_PRECISION = 0.99;

    /** The settings that leave the model as JMT ran it. */
    private static final Set<String> OF_THE_RUN = Set.of("name", "seed", "until", "warmup", "percentiles");

    private final Optional<JmtModel> model;
    private final List<PerformanceIndex> measures;
    private final ModelOptions options;
    private final PrecisionOptions precision;
    private List<PerformanceIndex> sought = List.of();
    private boolean hasOwnPrecision;

    /** For a file of any other kind, it changes and adds nothing. */
    public JmtRun(Path file, ModelOptions options, PrecisionOptions precision) {
        model = Optional.of(file)
                .filter(path -> JmtModel.isNamed(path.toString()))
                .map(JmtModel::read);
        measures = model.map(JmtModel::measures).orElse(List.of());
        this.options = options;
        this.precision = precision;
    }

    /**
     * Unless the options give a length, sets those that they leave open as the file would have them: its precision, its
     * measures and an automatic warm-up. Call it before the model is read, and only if there may be several runs.
     */
    public void seekOwnPrecision() {
        if (model.isEmpty() || options.overrides().containsKey("until")) {
            return;
        }
        if (!options.overrides().containsKey("warmup")) {
            options.warmup = "auto";
        }
        if (options.findsWarmup()) {
            JmtModel file = model.get();
            options.until = Quantities.plain(file.longestRun().orElse(file.length() / SHORTENING));
        }
        if (precision.measures.isEmpty()) {
            var titles = new HashSet<String>();
            sought = measures.stream()
                    .filter(index -> index.formula().isPresent() && titles.add(index.title()))
                    .toList();
        }
        hasOwnPrecision = !precision.isWanted();
        if (hasOwnPrecision && precision.mostArrivals == null) {
            precision.mostArrivals = Quantities.plain(
                    Math.rint(Math.clamp(ARRIVALS_A_SAMPLE * model.get().mostSamples(), LOWEST_LIMIT, HIGHEST_LIMIT)));
        }
        if (hasOwnPrecision) {
            precision.precision = Quantities.plain(measures.stream()
                    .mapToDouble(PerformanceIndex::precision)
                    .max()
                    .orElse(JmtModel.USUAL_PRECISION));
        }
    }

    /** The same search, for the measures that {@link #seekOwnPrecision} chose, each at its own confidence. */
    public Convergence withMeasures(Convergence search) {
        Convergence own = search;
        for (PerformanceIndex index : sought) {
            own = hasOwnPrecision
                    ? own.withMeasure(
                            index.title(),
                            JmtObservations.of(index),
                            Math.min(index.precision() / JmtReport.widening(index, USUAL_RUNS), WIDEST_PRECISION))
                    : own.withMeasure(index.title(), JmtObservations.of(index));
        }
        return own;
    }

    /** Empty unless it is a JMT file whose model the options leave as it is. */
    public Optional<JmtReport> report(List<Result> runs) {
        return model.filter(_ -> !runs.isEmpty()
                        && options.overrides().keySet().stream()
                                .map(Names::fold)
                                .allMatch(OF_THE_RUN::contains))
                .map(_ -> new JmtReport(measures, runs));
    }
}
