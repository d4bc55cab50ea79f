package dev.fourlink.internal.output;

import dev.fourlink.internal.input.Names;
import java.util.List;
import java.util.stream.Stream;

/** One of the statistics of a node, of the system or of a class, with its names in each format. */
enum Figure {
    ARRIVED("Arrived", Kind.COUNT),
    DEPARTED("Departed", Kind.COUNT),
    INSIDE("Inside", Kind.COUNT),
    COMPLETED("Completed", Kind.COUNT),
    THROUGHPUT("Throughput", Kind.AMOUNT),
    UTILIZATION("Utilization", Kind.SHARE),
    MEAN_NUMBER("Mean number", Kind.AMOUNT),
    MEAN_WAIT("Mean wait", Kind.TIME),
    MEAN_RESPONSE("Mean response", Kind.TIME),
    DROPPED("Dropped", Kind.COUNT),
    ABANDONED("Abandoned", Kind.COUNT),
    BLOCKED("Blocked", Kind.SHARE),
    WAIT_P50("wait_percentiles", 50),
    WAIT_P90("wait_percentiles", 90),
    WAIT_P95("wait_percentiles", 95),
    WAIT_P99("wait_percentiles", 99),
    RESPONSE_P50("response_percentiles", 50),
    RESPONSE_P90("response_percentiles", 90),
    RESPONSE_P95("response_percentiles", 95),
    RESPONSE_P99("response_percentiles", 99);

    /** A share is of the servers' time. A time is undefined where there were no jobs, and the others are then zero. */
    enum Kind {
        COUNT,
        AMOUNT,
        SHARE,
        TIME
    }

    /** The columns that every CSV has for a node. Scripts and stored sweeps count on them, so they never change. */
    static final List<Figure> BASIC =
            List.of(ARRIVED, DEPARTED, INSIDE, THROUGHPUT, UTILIZATION, MEAN_NUMBER, MEAN_WAIT, MEAN_RESPONSE);

    static final List<Figure> LOSSES = List.of(DROPPED, ABANDONED);
    static final List<Figure> LOSSES_AND_BLOCKING = List.of(DROPPED, ABANDONED, BLOCKED);
    static final List<Figure> OF_THE_SYSTEM = List.of(COMPLETED, THROUGHPUT, MEAN_NUMBER, MEAN_RESPONSE);
    static final List<Figure> WAITS = List.of(WAIT_P50, WAIT_P90, WAIT_P95, WAIT_P99);
    static final List<Figure> RESPONSES = List.of(RESPONSE_P50, RESPONSE_P90, RESPONSE_P95, RESPONSE_P99);
    static final List<Figure> PERCENTILES = concat(WAITS, RESPONSES);

    private final String heading;
    private final Kind kind;
    private final String group;
    private final String key;
    private final int percent;

    Figure(String heading, Kind kind) {
        this.heading = heading;
        this.kind = kind;
        group = "";
        key = Names.fold(heading).replace(' ', '_');
        percent = 0;
    }

    Figure(String group, int percent) {
        heading = "p" + percent;
        kind = Kind.TIME;
        this.group = group;
        key = heading;
        this.percent = percent;
    }

    static List<Figure> concat(List<Figure> first, List<Figure> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    String heading() {
        return heading;
    }

    Kind kind() {
        return kind;
    }

    /** For a percentile, the key of the JSON object that holds it; otherwise empty. */
    String group() {
        return group;
    }

    String key() {
        return key;
    }

    /** Its path in the JSON, which names its column in a CSV. */
    String column() {
        return group.isEmpty() ? key : group + "." + key;
    }

    /** Which percentile it is, if it is one. */
    int percent() {
        return percent;
    }
}
