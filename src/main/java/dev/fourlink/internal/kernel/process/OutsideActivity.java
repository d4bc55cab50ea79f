package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.reflect.UserFrames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a program was seen to do outside the kernel: start a thread, or communicate by other means. The virtual machine
 * cannot time that and a check cannot schedule it, so a timing then comes with a warning, and there is no proof.
 */
public final class OutsideActivity {
    private static final int MOST_KEPT = 5;

    private static final ThreadLocal<@Nullable OutsideActivity> BEFORE_THE_RUN = new InheritableThreadLocal<>() {
        @Override
        protected @Nullable OutsideActivity childValue(@Nullable OutsideActivity parent) {
            if (parent != null) {
                parent.noteNewThread(ThreadCreatorKind.ofThreadUnderConstruction());
            }
            return null;
        }
    };

    /** Until something is watched, rewritten code pays one read of this. Starting a process publishes it. */
    private static boolean everWatched;

    private final SequencedMap<String, String> seen = new LinkedHashMap<>();
    private final SharedObjects shared = new SharedObjects(this);
    private @Nullable OutsideActivity outer;

    /** Whether this JVM has made a virtual run or a check, or is about to. */
    public static boolean isEverWatched() {
        return everWatched;
    }

    static void beginWatching() {
        everWatched = true;
    }

    /** That of the calling process, or of the run that the caller prepares. Null if nobody is watching. */
    public static @Nullable OutsideActivity ofCaller() {
        if (!everWatched) {
            return null;
        }
        OutsideActivity preparing = BEFORE_THE_RUN.get();
        Proc self = Proc.currentOrNull();
        return preparing != null || self == null || self.scheduler().isLive()
                ? preparing
                : self.run().outsideActivity();
    }

    /** Watches the caller while it runs the code that describes a network. */
    public <T> T watching(Supplier<T> preparation) {
        beginWatching();
        outer = BEFORE_THE_RUN.get();
        BEFORE_THE_RUN.set(this);
        try {
            return preparation.get();
        } finally {
            BEFORE_THE_RUN.set(outer);
        }
    }

    public SharedObjects shared() {
        return shared;
    }

    /** The caller does this, which is said as in {@code starts a thread}. */
    public void note(String action) {
        if (isNew(action)) {
            note(action, Proc.currentOrNull(), Thread.currentThread());
        }
    }

    /** The same, of a process that runs on this thread. */
    public synchronized void note(String action, @Nullable Proc process, Thread thread) {
        if (isNew(action)) {
            seen.put(
                    action,
                    (process == null ? "the program " : "process '" + process.name() + "' ")
                            + action
                            + UserFrames.at(thread));
        }
        if (outer != null) {
            outer.note(action, process, thread);
        }
    }

    /** The first sighting of each kind, as the start of a sentence. */
    public synchronized List<String> seen() {
        return List.copyOf(seen.values());
    }

    /** What to say of a virtual run's times. */
    public List<String> warnings() {
        return seen().stream()
                .map(action -> action + ". That happens outside the kernel, so the virtual times do not account for it")
                .toList();
    }

    void noteNewThread(ThreadCreatorKind maker) {
        if (maker == ThreadCreatorKind.UNWATCHED_CODE) {
            note("makes a thread");
        }
    }

    private synchronized boolean isNew(String action) {
        return seen.size() < MOST_KEPT && !seen.containsKey(action);
    }
}
