package dev.fourlink.model;

import static dev.fourlink.internal.input.Excerpts.listed;
import static dev.fourlink.internal.input.Quantities.grouped;
import static dev.fourlink.internal.input.Quantities.plain;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Finds a node's values that can never take effect, wherever jobs go. */
final class UnusedValueWarnings {
    /** Keeps a quotient of times that rounding has lowered from counting one job too few. */
    private static final double ROUNDING = 1 + 1e-9;

    private final WarningList warnings = new WarningList();
    private final double until;

    private UnusedValueWarnings(double until) {
        this.until = until;
    }

    static List<String> in(List<NodeSpec> nodes, double until) {
        var unused = new UnusedValueWarnings(until);
        nodes.forEach(unused::check);
        return unused.warnings.list();
    }

    private void check(NodeSpec node) {
        Distribution times = node.times;
        if (times != null) {
            times.unusedParts().forEach(part -> warn(node, "has " + part));
        }
        node.queue.times().flatMap(more -> more.unusedParts().stream()).forEach(part -> warn(node, "has " + part));
        if (node.type() == NodeSpec.Type.SOURCE) {
            checkSource(node);
        } else if (times != null && node.queue.services().isEmpty() && fitting(times) < 1) {
            warn(node, "ends no service, as each takes at least " + plain(times.least()) + beyondTheEnd("service"));
        }
        for (Route route : node.routes()) {
            if (route.targets().size() < route.shares().size()) {
                List<String> never = route.shares().entrySet().stream()
                        .filter(share -> share.getValue() == 0)
                        .map(Map.Entry::getKey)
                        .toList();
                warn(node, "has a branch of probability 0, to " + listed(never) + "; raise it, or remove the branch");
            }
        }
        if (node.splitTargets.size() == 1 && node.copies.isEmpty()) {
            warn(node, "has one target, so it makes only one copy; list another, or make it a transfer");
        }
        if (node.needs.size() == 1 && node.needs.containsValue(1)) {
            warn(node, "never holds a job, as one job is a whole set; add to its 'needs', or make it a join");
        }
    }

    private void checkSource(NodeSpec source) {
        Distribution every = source.times;
        if (source.limit == 0) {
            warn(source, "makes no jobs, as its 'limit' is 0; raise that, or remove the source");
        } else if (source.rates != null) {
            if (source.rates.firstActive() >= until) {
                warn(source, "makes no jobs, as its rate is 0 until the run ends; raise a rate, or 'until'");
            }
        } else if (every == null) {
            checkTimetable(source);
        } else if (fitting(every) < 1) {
            warn(
                    source,
                    "makes no jobs, as the first comes at " + plain(every.least()) + " or later"
                            + beyondTheEnd("every"));
        } else if (source.isLimited() && fitting(every) < (double) source.limit) {
            warn(
                    source,
                    "never reaches its 'limit' of " + grouped(source.limit) + ", as it can make at most "
                            + grouped((long) fitting(every)) + " jobs by time " + plain(until)
                            + "; raise 'until', or remove the limit");
        }
    }

    private void checkTimetable(NodeSpec source) {
        double[] times = source.timetable;
        long late = Arrays.stream(times)
                .limit(source.limit)
                .filter(time -> time > until)
                .count();
        if (times.length == 0) {
            warn(source, "makes no jobs, as its 'at' is empty; list some times, or remove the source");
        } else if (late > 0) {
            warn(
                    source,
                    "never makes " + grouped(late) + " of its jobs, whose times are after the run ends at "
                            + plain(until) + "; raise 'until' to " + plain(times[(int) source.mostJobs() - 1])
                            + ", or remove those times");
        } else if (source.isLimited() && source.limit > times.length) {
            warn(
                    source,
                    "never reaches its 'limit' of " + grouped(source.limit) + ", as its 'at' lists only "
                            + grouped(times.length) + "; add times, or remove the limit");
        }
    }

    /** No more than this many of these times, one after another, fit into the run. */
    private double fitting(Distribution times) {
        return Math.floor(until / times.least() * ROUNDING);
    }

    private String beyondTheEnd(String key) {
        return " and the run ends at " + plain(until) + "; raise 'until', or shorten '" + key + "'";
    }

    private void warn(NodeSpec node, String problem) {
        warnings.add(node + " " + problem);
    }
}
