package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Activity;
import dev.fourlink.grid.Link;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Witness;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The time spent on one activity at one place. The place is a link, or else a processor and perhaps a process on it. */
public final class Account {
    private final Activity activity;
    private final int processor;
    private final @Nullable Link link;
    private final @Nullable String process;
    private long total;

    /** For {@link Trail}, while it sums a path. */
    long onPath;

    private Account(Activity activity, int processor, @Nullable Link link, @Nullable String process) {
        this.activity = activity;
        this.processor = processor;
        this.link = link;
        this.process = process;
    }

    static Account of(Activity activity, int processor, @Nullable String process) {
        return new Account(activity, processor, null, process);
    }

    static Account of(Link link) {
        return new Account(Activity.LINK, -1, link, null);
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

    void tell(Witness witness, @Nullable Proc spender, long start, long end) {
        if (end > start) {
            witness.computed(processor, activity, spender, start, end);
        }
    }

    long total() {
        return total;
    }

    void book(long nanos) {
        total += nanos;
    }

    /** Books the time, and returns the trail with that time added. */
    Trail spend(long nanos, Trail trail) {
        book(nanos);
        return trail.then(this, nanos);
    }
}
