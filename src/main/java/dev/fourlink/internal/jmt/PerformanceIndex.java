package dev.fourlink.internal.jmt;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A performance index that a JMT file asks for.
 *
 * @param type JMT's name for it
 * @param station empty for the whole system
 * @param jobClass empty for all classes
 * @param precision the widest half-width of its interval, as a share of its mean
 * @param confidence of that interval, such as 0.99
 * @param formula how it follows from our figures, if it does
 * @param remark why there is no formula, or else why its value is not quite what JMT measures
 * @param saved JMT's own result
 */
public record PerformanceIndex(
        String type,
        String station,
        String jobClass,
        double precision,
        double confidence,
        Optional<ToDoubleFunction<Observations>> formula,
        Optional<String> remark,
        Optional<SavedResult> saved) {
    /** Its type, with its station and class. */
    public String title() {
        return type + (station.isEmpty() ? "" : " at " + station) + (jobClass.isEmpty() ? "" : " for " + jobClass);
    }
}
