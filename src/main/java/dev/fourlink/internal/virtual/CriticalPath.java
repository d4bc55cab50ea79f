package dev.fourlink.internal.virtual;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Why something happens no sooner than it does: the unbroken chain of delays that leads to it from the start of the
 * run. So a path's times add up to the time of its event, and the last event's path is the critical path.
 *
 * <p>Paths share their beginnings. One that has grown long replaces its steps with their sums, so memory does not grow
 * with the run. That changes no path's meaning.
 */
final class CriticalPath {
    private static final int LEAST_STEPS_BETWEEN_SUMS = 256;

    /** The time on each account, in the order that the path first came to them. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves this class
    private record Sums(List<ActivityTime> accounts, long[] nanos) {}

    private final @Nullable ActivityTime account;
    private final long nanos;

    /** Either this is set, or the sums are, and they include this step. */
    private @Nullable CriticalPath before;

    private @Nullable Sums sums;
    private int stepsLeft;

    /** The path of the start. */
    CriticalPath() {
        this(null, null, 0, LEAST_STEPS_BETWEEN_SUMS);
        sums = new Sums(List.of(), new long[0]);
    }

    private CriticalPath(@Nullable CriticalPath before, @Nullable ActivityTime account, long nanos, int stepsLeft) {
        this.before = before;
        this.account = account;
        this.nanos = nanos;
        this.stepsLeft = stepsLeft;
    }

    CriticalPath then(ActivityTime next, long length) {
        if (length == 0) {
            return this;
        }
        if (next == account && before != null) {
            return new CriticalPath(before, next, nanos + length, stepsLeft);
        }
        if (stepsLeft == 0) {
            stepsLeft = Math.max(LEAST_STEPS_BETWEEN_SUMS, sum().accounts.size());
        }
        return new CriticalPath(this, next, length, stepsLeft - 1);
    }

    List<TimeUsage.Stretch> stretches() {
        Sums all = sum();
        return IntStream.range(0, all.nanos.length)
                .mapToObj(i -> new TimeUsage.Stretch(all.accounts.get(i), all.nanos[i]))
                .toList();
    }

    private Sums sum() {
        var steps = new ArrayList<CriticalPath>(LEAST_STEPS_BETWEEN_SUMS + 1);
        CriticalPath first = this;
        for (; first.before != null; first = first.before) {
            steps.add(first);
        }
        Sums earlier = Objects.requireNonNull(first.sums);
        var accounts = new ArrayList<>(earlier.accounts);
        for (int i = 0; i < accounts.size(); i++) {
            accounts.get(i).onPath = earlier.nanos[i];
        }
        for (int i = steps.size() - 1; i >= 0; i--) {
            CriticalPath step = steps.get(i);
            ActivityTime spent = Objects.requireNonNull(step.account);
            if (spent.onPath == 0) {
                accounts.add(spent);
            }
            spent.onPath += step.nanos;
        }
        var totals = new long[accounts.size()];
        for (int i = 0; i < totals.length; i++) {
            totals[i] = accounts.get(i).onPath;
            accounts.get(i).onPath = 0;
        }
        before = null;
        sums = new Sums(accounts, totals);
        return sums;
    }
}
