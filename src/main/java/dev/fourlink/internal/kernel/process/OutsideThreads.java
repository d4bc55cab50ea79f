package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.kernel.ending.RunEnding;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The threads around a run that the kernel does not run: those that use its channels, and those that its processes
 * start.
 */
public final class OutsideThreads {
    private final Map<Thread, Proc> outsiders = new ConcurrentHashMap<>();

    /** Thread ids only rise, so every thread made during the run has a higher one than this. */
    private final long lastEarlierId = Thread.ofVirtual()
            .inheritInheritableThreadLocals(false)
            .unstarted(() -> {})
            .threadId();

    /** A thread that a process makes joins the group that all virtual threads are in. */
    private volatile @Nullable ThreadGroup group;

    private volatile boolean unlisted;
    private volatile boolean hadOutsiders;

    /** The run in which a thread was made. A thread can live long, so it does not keep that run in memory. */
    public static final class Origin {
        private final WeakReference<Run> run;

        private Origin(Run run) {
            this.run = new WeakReference<>(run);
        }

        /** Ends the run, unless it has ended, and unwinds the calling thread. Never returns. */
        public RuntimeException endRun(RunEnding ending) {
            Run own = run.get();
            if (own != null) {
                own.stop(ending);
            }
            throw UnwindSignal.now();
        }
    }

    OutsideThreads() {}

    /** The live platform threads that the run's processes have started. */
    public List<Thread> started() {
        ThreadGroup theirs = group;
        if (theirs == null) {
            return List.of();
        }
        var threads = new Thread[2 * theirs.activeCount() + 16];
        return Arrays.stream(threads, 0, theirs.enumerate(threads))
                .filter(thread ->
                        thread.threadId() > lastEarlierId && !thread.getName().startsWith("fourlink-"))
                .toList();
    }

    /** Whether there have been any. One may end at any time, and leave a process stuck. */
    public boolean anyKnown() {
        return group != null || hadOutsiders;
    }

    boolean anyStartedByProcesses() {
        return group != null;
    }

    /** Called by a process while it constructs a thread. */
    @Nullable
    Origin noteNewThread(Proc maker) {
        ThreadCreatorKind code = ThreadCreatorKind.ofThreadUnderConstruction();
        if (code == ThreadCreatorKind.HOUSEKEEPING) {
            return null;
        }
        if (!maker.scheduler().isLive()) {
            maker.run().outsideActivity().noteNewThread(code);
        }
        maker.root.startsThreads = true;
        group = Thread.currentThread().getThreadGroup();
        if (StackWalker.getInstance()
                .walk(frames ->
                        frames.limit(8).anyMatch(frame -> frame.getClassName().endsWith("VirtualThread")))) {
            unlisted = true; // the JDK cannot list virtual threads
        }
        return new Origin(maker.run());
    }

    /** Whether a thread that has not used the kernel yet may still do so. */
    public boolean strangersRemain() {
        return unlisted || !outsiders.keySet().containsAll(started());
    }

    Proc outsider(Run run) {
        Proc outsider = outsiders.get(Thread.currentThread());
        if (outsider == null) {
            hadOutsiders = true;
            outsider = Proc.outsider(run, Thread.currentThread());
            outsiders.put(Thread.currentThread(), outsider);
        }
        return outsider;
    }

    /** The outsiders whose threads are alive. It frees any partner that another had reserved. */
    public Collection<Proc> outsiders() {
        outsiders.forEach((thread, outsider) -> {
            if (!thread.isAlive() && outsiders.remove(thread, outsider)) {
                outsider.releaseHoldings();
            }
        });
        return outsiders.values();
    }
}
