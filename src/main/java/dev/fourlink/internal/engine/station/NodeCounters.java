package dev.fourlink.internal.engine.station;

import dev.fourlink.internal.engine.event.SavedValues;
import java.util.List;

/**
 * One node's statistics, clipped to the window from warm-up to the end. The node's own calls feed it, so its sums are
 * added in the same order under every protocol. A visit is counted when its end becomes known, which may be ahead of
 * time.
 */
public final class NodeCounters {
    private final double warmup;
    private final double until;

    private long arrived;
    private long departed;
    private long inside;
    private long visits;
    private long completed;
    private long dropped;
    private double waiting;
    private double responding;
    private double occupied;
    private double busy;
    private double living;
    private long arrivalHash;
    private long departureHash;
    private boolean unfinished;
    private int servers = 1;

    public NodeCounters(double warmup, double until) {
        this.warmup = warmup;
        this.until = until;
    }

    void hasServers(int count) {
        servers = count;
    }

    void arrival(double time) {
        arrivalHash = hash(arrivalHash, time);
        arrived += time >= warmup ? 1 : 0;
    }

    void departure(double time) {
        if (time <= until) {
            departureHash = hash(departureHash, time);
            departed += time >= warmup ? 1 : 0;
        }
        expects(time);
    }

    /** Something is to happen here at this time. */
    void expects(double time) {
        unfinished |= time > until;
    }

    /** A job that arrived at {@code arrival} waited until {@code start}, and is gone at {@code end}. */
    void visit(double arrival, double start, double end) {
        occupied += clip(end) - clip(arrival);
        if (end > until) {
            inside++;
        } else if (end >= warmup) {
            visits++;
            waiting += start - arrival;
            responding += end - arrival;
        }
    }

    /** A job that arrived at {@code arrival} is discarded. It took up room until then, but got no response. */
    void drop(double arrival, double time) {
        occupied += clip(time) - clip(arrival);
        dropped += time >= warmup ? 1 : 0;
    }

    void service(double start, double end) {
        busy += clip(end) - clip(start);
    }

    void completion(double born, double time) {
        if (time >= warmup) {
            completed++;
            living += time - born;
        }
    }

    /** For a server that has kept its own totals, at which every visit that ends is a departure. */
    void setCounts(long arrived, long departed, long inside) {
        this.arrived = arrived;
        this.departed = departed;
        this.inside = inside;
        visits = departed;
        unfinished = inside > 0;
    }

    void setSums(double waiting, double responding, double occupied, double busy) {
        this.waiting = waiting;
        this.responding = responding;
        this.occupied = occupied;
        this.busy = busy;
    }

    void setHashes(long arrivals, long departures) {
        arrivalHash = arrivals;
        departureHash = departures;
    }

    /** All that it has counted, as plain values. */
    public List<?> save() {
        return SavedValues.of(
                new long[] {arrived, departed, inside, visits, completed, arrivalHash, departureHash, dropped},
                new double[] {waiting, responding, occupied, busy, living},
                unfinished,
                servers);
    }

    public void restore(SavedValues saved) {
        long[] counts = saved.next(long[].class);
        double[] sums = saved.next(double[].class);
        setCounts(counts[0], counts[1], counts[2]);
        visits = counts[3];
        completed = counts[4];
        setHashes(counts[5], counts[6]);
        dropped = counts.length > 7 ? counts[7] : 0; // the first release saved no such count
        setSums(sums[0], sums[1], sums[2], sums[3]);
        living = sums[4];
        unfinished = saved.next(Boolean.class);
        servers = saved.next(Integer.class);
    }

    public long arrived() {
        return arrived;
    }

    public long departed() {
        return departed;
    }

    public long inside() {
        return inside;
    }

    public long dropped() {
        return dropped;
    }

    public double throughput() {
        return (double) departed / (until - warmup);
    }

    /** For one server; NaN if they are infinite. Like every mean here, NaN is undefined. */
    public double utilization() {
        return servers == Integer.MAX_VALUE ? Double.NaN : Math.min(1, busy / servers / (until - warmup));
    }

    public double meanNumber() {
        return occupied / (until - warmup);
    }

    public double meanWait() {
        return waiting / (double) visits;
    }

    public double meanResponse() {
        return responding / (double) visits;
    }

    /** How many jobs left the system here. */
    public long completed() {
        return completed;
    }

    /** The total time that those spent in the system. */
    public double timeInSystem() {
        return living;
    }

    public long arrivalHash() {
        return arrivalHash;
    }

    public long departureHash() {
        return departureHash;
    }

    /** Whether something was still to happen here after the end. */
    public boolean isUnfinished() {
        return unfinished;
    }

    private double clip(double time) {
        return time < warmup ? warmup : time > until ? until : time;
    }

    static long hash(long hash, double time) {
        long mixed = (hash + Double.doubleToRawLongBits(time) + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }
}
