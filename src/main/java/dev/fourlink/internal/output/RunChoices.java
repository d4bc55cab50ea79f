package dev.fourlink.internal.output;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.study.Estimates;
import dev.fourlink.study.Warmup;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;

/** What {@code --warmup auto} and {@code --precision} chose and found, where they were given. */
public record RunChoices(Optional<Warmup> warmup, Optional<Estimates> precision) {
    static final List<String> WARMUP_COLUMNS = List.of("warmup_used", "settled");
    static final List<String> PRECISION_COLUMNS =
            List.of("until_used", "replications", "precision_reached", "converged", "not_converged");

    public static RunChoices of(Optional<Warmup> warmup) {
        return new RunChoices(warmup, Optional.empty());
    }

    public static RunChoices of(Estimates found) {
        return new RunChoices(found.warmup(), Optional.of(found));
    }

    /** Clauses for what went as it should. */
    List<String> notes() {
        var notes = new ArrayList<String>();
        warmup.filter(Warmup::settled)
                .ifPresent(found -> notes.add("pilot runs chose the warm-up of " + Quantities.plain(found.time())));
        precision
                .filter(Estimates::converged)
                .ifPresent(
                        found -> notes.add("a precision of " + percent(found.precisionAsked()) + " was asked for, and "
                                + (found.precisionReached().isPresent()
                                        ? percent(found.precisionReached().getAsDouble()) + " was reached"
                                        : "every figure was zero or undefined")));
        return notes;
    }

    /** Clauses for what did not. */
    List<String> problems() {
        var problems = new ArrayList<String>();
        warmup.ifPresent(found -> found.problem()
                .ifPresent(why -> problems.add("the model has not settled, because " + why
                        + "; so these are not the figures of a steady state, and the warm-up is "
                        + Quantities.plain(found.time()))));
        precision
                .filter(found -> !found.unconverged().isEmpty())
                .ifPresent(found -> problems.add("these figures did not converge to " + percent(found.precisionAsked())
                        + found.limitReached()
                                .map(limit -> " within the limit of " + limit)
                                .orElse("")
                        + ": " + Excerpts.listed(found.unconverged())
                        + (found.precisionReached().orElse(0) > found.precisionAsked()
                                ? "; the widest interval is ± "
                                        + percent(found.precisionReached().orElseThrow())
                                : "")));
        return problems;
    }

    void addTo(JsonObject report) {
        warmup.ifPresent(found -> {
            var json = new JsonObject();
            json.addProperty("settled", found.settled());
            json.addProperty("problem", found.problem().orElse(null));
            report.add("warmup_search", json);
        });
        precision.ifPresent(found -> {
            var json = new JsonObject();
            json.addProperty("asked", found.precisionAsked());
            json.add("reached", JsonReport.number(found.precisionReached().orElse(Double.NaN)));
            json.addProperty("converged", found.converged());
            json.add("not_converged", JsonReport.array(found.unconverged(), JsonPrimitive::new));
            json.add("unobserved", JsonReport.array(found.unobserved(), JsonPrimitive::new));
            json.addProperty("limit", found.limitReached().orElse(null));
            report.add("precision", json);
        });
    }

    /** The cells of a CSV, by column. None begins with a user's text. */
    SequencedMap<String, String> cells() {
        var cells = new LinkedHashMap<String, String>();
        warmup.ifPresent(found -> {
            cells.put("warmup_used", Quantities.plain(found.time()));
            cells.put("settled", String.valueOf(found.settled()));
        });
        precision.ifPresent(found -> {
            cells.put("until_used", Quantities.plain(found.model().until()));
            cells.put("replications", String.valueOf(found.runs().size()));
            cells.put(
                    "precision_reached",
                    found.precisionReached().isPresent()
                            ? Quantities.plain(found.precisionReached().getAsDouble())
                            : "");
            cells.put("converged", String.valueOf(found.converged()));
            cells.put("not_converged", Excerpts.listed(found.unconverged()).replace("'", ""));
        });
        return cells;
    }

    private static String percent(double fraction) {
        return BigDecimal.valueOf(100 * fraction)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }
}
