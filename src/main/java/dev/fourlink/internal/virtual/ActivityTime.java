package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Activity;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.RunListener;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The time spent on one activity at one place. The place is a link, or else a processor and perhaps a process on it.
 */
public final class ActivityTime {
    private final Activity activity;
    private final int processor;
    private final @Nullable Link link;
    private final @Nullable String process;
    private long total;

    /** For {@link CriticalPath}, while it sums a path. */
    long onPath;

    private ActivityTime(Activity activity, int processor, @Nullable Link link, @Nullable String process) {
        this.activity = activity;
        this.processor = processor;
        this.link = link;
        this.process = process;
    }

    static ActivityTime of(Activity activity, int processor, @Nullable String process) {
        return new ActivityTime(activity, processor, null, process);
    }

    static ActivityTime of(Link link) {
        return new ActivityTime(Activity.LINK, -1, link, null);
    }

    public Activity activity() {
        return activity;
    }

    public OptionalInt processor() {
        return link == null ? OptionalInt.of(processor) : OptionalInt.empty();
    }

    public Optional<Link> link() {
        return Optional.ofNullable(link);
    }

    public Optional<String> process() {
        return Optional.ofNullable(process);
    }

    void tell(RunListener listener, @Nullable Proc spender, long start, long end) {
        if (end > start) {
            listener.computed(processor, activity, spender, start, end);
        }
    }

    long total() {
        return total;
    }

    void book(long nanos) {
        total += nanos;
    }

    /** Adds the time to this account, and returns the path with that time added. */
    CriticalPath spend(long nanos, CriticalPath path) {
        book(nanos);
        return path.then(this, nanos);
    }
}
