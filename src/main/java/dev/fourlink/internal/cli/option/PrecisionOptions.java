package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.study.Convergence;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --precision}, with its measures and limits. */
public final class PrecisionOptions {
    @Option(
            names = "--precision",
            paramLabel = "SHARE",
            description = "Make runs until each 95%% interval is within this share of its mean: 2%% or 0.02.")
    @Nullable
    String precision;

    @Option(
            names = "--measure",
            paramLabel = "PATH",
            description =
                    "Seek the precision only for this figure, or those under it: nodes.cpu.mean_wait. Repeatable.")
    List<String> measures = new ArrayList<>();

    @Option(
            names = "--max-runs",
            paramLabel = "N",
            description = "The most runs for --precision; 10,000 by default, and fewer for a large model.")
    @Nullable
    String mostRuns;

    @Option(
            names = "--max-arrivals",
            paramLabel = "N",
            description = "The most arrivals at nodes for --precision, in all its runs; 2e8 by default.")
    @Nullable
    String mostArrivals;

    public boolean isWanted() {
        return precision != null;
    }

    /** Refuses what cannot go with these options. */
    public void requireCompatible(boolean replications) {
        if (precision == null && (!measures.isEmpty() || mostRuns != null || mostArrivals != null)) {
            throw new BadInputException(
                    "--measure, --max-runs and --max-arrivals are options of --precision; give it too");
        }
        if (precision != null && replications) {
            throw new BadInputException(
                    "--precision chooses the number of runs, so it cannot go with --replications; --max-runs limits it");
        }
    }

    /** Empty unless a precision was given. */
    public Optional<Convergence> convergence(boolean findsWarmup) {
        if (precision == null) {
            return Optional.empty();
        }
        Convergence convergence = Convergence.within(fraction(precision));
        for (String path : measures) {
            convergence = convergence.withFigure(path);
        }
        if (mostRuns != null) {
            convergence = convergence.withMostRuns(Quantities.count(mostRuns));
        }
        if (mostArrivals != null) {
            convergence = convergence.withMostArrivals(Quantities.whole(mostArrivals));
        }
        return Optional.of(findsWarmup ? convergence.withSteadyState() : convergence);
    }

    private static double fraction(String text) {
        boolean isPercent = text.strip().endsWith("%");
        String number = text.strip().replaceFirst("\\s*%$", "");
        double fraction = Quantities.isNumber(number)
                ? BigDecimal.valueOf(Quantities.number(number))
                        .movePointLeft(isPercent ? 2 : 0)
                        .doubleValue()
                : 0;
        if (fraction <= 0 || fraction >= 1) {
            throw new BadInputException(
                    "--precision is above 0 and below 100%, such as 2% or 0.02, not " + Excerpts.quoted(text));
        }
        return fraction;
    }

    /** A sweep's file keeps a digest of this, so it is empty unless a precision is given. */
    @Override
    public String toString() {
        return precision == null
                ? ""
                : " precision " + Arrays.asList(fraction(precision), measures, mostRuns, mostArrivals);
    }
}
