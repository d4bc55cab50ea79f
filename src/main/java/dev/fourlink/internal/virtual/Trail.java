package dev.fourlink.internal.virtual;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Why something happens no sooner than it does: the unbroken chain of delays that leads to it from the start of the run. So a trail's times add up to
 * the time of its event, and the last event's trail is the critical path.
 *
 * <p>Trails share their beginnings. One that has grown long replaces its steps with their sums, so memory does not grow with the run. That changes no
 * trail's meaning.
 */
final class Trail {
    private static final int LEAST_STEPS_BETWEEN_SUMS = 256;

    /** The time on each account, in the order that the trail first came to them. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves this class
    private record Sums(List<Account> accounts, long[] nanos) {}

    private final @Nullable Account account;
    private final long nanos;

    /** Either this is set, or the sums are, and they include this step. */
    private @Nullable Trail before;

    private @Nullable Sums sums;
    private int stepsLeft;

    /** The trail of the start. */
    Trail() {
        this(null, null, 0, LEAST_STEPS_BETWEEN_SUMS);
        sums = new Sums(List.of(), new long[0]);
    }

    private Trail(@Nullable Trail before, @Nullable Account account, long nanos, int stepsLeft) {
        this.before = before;
        this.account = account;
        this.nanos = nanos;
        this.stepsLeft = stepsLeft;
    }

    Trail then(Account next, long length) {
        if (length == 0) {
            return this;
        }
        if (next == account && before != null) {
            return new Trail(before, next, nanos + length, stepsLeft);
        }
        if (stepsLeft == 0) {
            stepsLeft = Math.max(LEAST_STEPS_BETWEEN_SUMS, sum().accounts.size());
        }
        return new Trail(this, next, length, stepsLeft - 1);
    }

    List<Usage.Stretch> stretches() {
        Sums all = sum();
        return IntStream.range(0, all.nanos.length)
                .mapToObj(i -> new Usage.Stretch(all.accounts.get(i), all.nanos[i]))
                .toList();
    }

    private Sums sum() {
        var steps = new ArrayList<Trail>(LEAST_STEPS_BETWEEN_SUMS + 1);
        Trail first = this;
        for (; first.before != null; first = first.before) {
            steps.add(first);
        }
        Sums earlier = Objects.requireNonNull(first.sums);
        var accounts = new ArrayList<>(earlier.accounts);
        for (int i = 0; i < accounts.size(); i++) {
            accounts.get(i).onPath = earlier.nanos[i];
        }
        for (int i = steps.size() - 1; i >= 0; i--) {
            Trail step = steps.get(i);
            Account spent = Objects.requireNonNull(step.account);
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
