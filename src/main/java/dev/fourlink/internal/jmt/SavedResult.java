package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Quantities;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A result that JMT saved in a model's file.
 *
 * @param low the lower end of its interval; NaN if it saved none
 * @param high the upper end
 * @param isPrecise whether JMT reached the precision that was asked for
 */
public record SavedResult(double mean, double low, double high, boolean isPrecise) {
    private static final String SUCCESS = "1";
    private static final String NO_SAMPLES = "3";

    /** The results in an archive that are of its model as it stands, by {@link #key}. */
    static Map<List<String>, SavedResult> allIn(Element root) {
        // A what-if analysis saves a sample for each step. Only one of arrival rates is known to begin at the model's.
        boolean firstStepIsTheModel = root.first("jmodel")
                .flatMap(editor -> editor.first("parametric"))
                .flatMap(analysis -> analysis.optional("classPath"))
                .filter(kind -> kind.endsWith(".ArrivalRateParametricAnalysis"))
                .isPresent();
        var results = new HashMap<List<String>, SavedResult>();
        for (Element measure :
                root.first("results").map(all -> all.all("measure")).orElse(List.of())) {
            List<Element> samples = measure.all("sample");
            String state = measure.optional("state").orElse("");
            String name = measure.optional("name").orElse("");
            List<String> key = key(
                    name.substring(name.lastIndexOf('_') + 1),
                    measure.optional("nodeType").isEmpty() && name.contains("System")
                            ? ""
                            : measure.optional("referenceStation").orElse(""),
                    measure.optional("referenceClass").orElse(""));
            if (samples.isEmpty() || state.equals(NO_SAMPLES)) {
                continue;
            }
            if (!state.isEmpty()) {
                of(samples.getLast(), state.equals(SUCCESS)).ifPresent(result -> results.put(key, result));
            } else if (firstStepIsTheModel) {
                Element first = samples.getFirst();
                of(first, first.optional("validity").equals(Optional.of("true")))
                        .ifPresent(result -> results.put(key, result));
            }
        }
        return results;
    }

    static List<String> key(String type, String station, String jobClass) {
        return List.of(type, station, jobClass);
    }

    private static Optional<SavedResult> of(Element sample, boolean precise) {
        double mean = finite(sample, "meanValue");
        double low = finite(sample, "lowerBound");
        double high = finite(sample, "upperBound");
        boolean bounded = low <= mean && mean <= high;
        return Double.isNaN(mean)
                ? Optional.empty()
                : Optional.of(new SavedResult(mean, bounded ? low : Double.NaN, bounded ? high : Double.NaN, precise));
    }

    /** JMT writes infinities, NaN or nothing for what it could not estimate. */
    private static double finite(Element sample, String attribute) {
        return sample.optional(attribute)
                .filter(Quantities::isDecimal)
                .map(Double::parseDouble)
                .filter(Double::isFinite)
                .orElse(Double.NaN);
    }
}
