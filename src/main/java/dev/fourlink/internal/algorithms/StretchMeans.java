package dev.fourlink.internal.algorithms;

import java.util.Arrays;

/** A count that starts at zero and changes as time goes on, averaged over each of some equal stretches of that time. */
public final class StretchMeans {
    private final double width;
    private final double[] areas;
    private long count;
    private double since;
    private int stretch;

    public StretchMeans(double length, int stretches) {
        width = length / stretches;
        areas = new double[stretches];
    }

    /** Changes must come in order of time. */
    public void change(double time, int step) {
        for (; stretch < areas.length - 1 && time > (stretch + 1) * width; stretch++) {
            areas[stretch] += (double) count * ((stretch + 1) * width - since);
            since = (stretch + 1) * width;
        }
        areas[stretch] += (double) count * (time - since);
        since = time;
        count += step;
    }

    /** Call it after the last change. */
    public double[] means() {
        change(width * areas.length, 0);
        return Arrays.stream(areas).map(area -> area / width).toArray();
    }
}
