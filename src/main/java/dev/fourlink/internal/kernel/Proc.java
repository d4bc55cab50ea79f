package dev.fourlink.internal.kernel;

import dev.fourlink.grid.Cost;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadFactory;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ProcessInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * A process in a run: one that the network declared, a branch of a PAR, or a guest, which stands for an outside thread.
 * A declared process and its branches are a family, and share its channel ends and its processor.
 *
 * <p>Instance methods that do something are called by the process itself. The fields from {@link #item} to {@link
 * #extended} belong to the process while it runs, and to the holder of the channel's lock while it is queued there.
 */
public final class Proc extends WaitState {
    private static final ThreadLocal<Proc> CURRENT = new ThreadLocal<>();
    private static final CSProcess NO_BODY = () -> {};

    private final Run run;
    private final Scheduler scheduler;
    private final String name;
    private final boolean daemon;
    private final boolean high;
    private final int processor;
    private final @Nullable Join join;
    private final int branch;
    final Proc root;

    private final CSProcess body;
    private volatile @Nullable Thread thread;
    private @Nullable Selection selection;
    private @Nullable Object schedulerState;

    /** For the live scheduler: how much of its timeslice the process has used since it last waited. */
    public long sliceUsed;

    @Nullable
    Object item;

    @Nullable
    Proc nextInQueue;

    /** The strength of the poison that ended this wait, or zero. */
    int poisonedBy;

    /** Whether this read keeps the writer until it is ended. */
    boolean extended;

    Proc(Run run, String name, boolean daemon, boolean high, int processor, CSProcess body) {
        this.run = run;
        this.scheduler = run.scheduler();
        this.name = name;
        this.daemon = daemon;
        this.high = high;
        this.processor = processor;
        this.join = null;
        this.branch = -1;
        this.root = this;
        this.body = body;
    }

    /** A branch of a PAR. */
    Proc(Proc parent, Join join, int branch, CSProcess body) {
        this.run = parent.run;
        this.scheduler = parent.scheduler;
        this.name = parent.name;
        this.daemon = parent.daemon;
        this.high = parent.high;
        this.processor = parent.processor;
        this.join = join;
        this.branch = branch;
        this.root = parent.root;
        this.body = body;
    }

    static Proc guest(Run run, Thread outsider) {
        var guest = new Proc(run, "thread " + outsider.getName(), true, false, 0, NO_BODY);
        guest.thread = outsider;
        return guest;
    }

    /** The process that is calling, if it is one. */
    public static @Nullable Proc currentOrNull() {
        return CURRENT.get();
    }

    /** The process that is calling {@code what}. */
    public static Proc current(String what) {
        Proc self = CURRENT.get();
        if (self == null) {
            throw new IllegalStateException(what + " works only inside a process of a running network");
        }
        return self;
    }

    public String name() {
        return join == null ? name : join.parent().name() + "/" + branch;
    }

    public boolean isDaemon() {
        return daemon;
    }

    public boolean isHighPriority() {
        return high;
    }

    public int processor() {
        return processor;
    }

    public boolean hasEnded() {
        return phase(word()) == ENDED;
    }

    /** Whether it is waiting for the branches of its PAR. */
    public boolean isJoining() {
        return isWaiting() && cause instanceof Join;
    }

    /** Null until the process has been given one. */
    public @Nullable Thread thread() {
        return thread;
    }

    /** Makes the process's thread, for the scheduler to start. */
    public Thread newThread(ThreadFactory threads) {
        Thread made = threads.newThread(this::live);
        thread = made;
        return made;
    }

    /** Keeps the scheduler's own record of this process. */
    public void attach(Object state) {
        schedulerState = state;
    }

    public Object attachment() {
        return Objects.requireNonNull(schedulerState);
    }

    /** Keeps the processor busy: charged in virtual time, burned when live. */
    public void work(long nanos) {
        checkpoint();
        scheduler.work(this, nanos);
        checkpoint();
    }

    /** Charges virtual time for code that a live machine simply runs. */
    public void account(long nanos) {
        checkpoint();
        scheduler.account(this, nanos);
    }

    /** Reads this process's timer. */
    public long clock() {
        checkpoint();
        scheduler.polled(this);
        scheduler.settle(this);
        return scheduler.clock(this);
    }

    public void sleep(long nanos) {
        sleepUntil(later(nanos));
    }

    public void sleepUntil(long deadline) {
        checkpoint();
        if (scheduler.now() >= deadline) {
            scheduler.charge(this, Cost.SLEEP_PAST);
            scheduler.polled(this);
            scheduler.settle(this);
            return;
        }
        scheduler.charge(this, Cost.SLEEP);
        enter(TIMED, Wait.NOTHING);
        boolean slept = await(deadline);
        release();
        if (!slept) {
            throw cancellation();
        }
    }

    /** Runs the branches in parallel, and returns when all have ended. */
    public void par(List<? extends CSProcess> branches) {
        checkpoint();
        if (!branches.isEmpty()) {
            new Join(this, branches).run();
            checkpoint();
        }
    }

    /** This process's ALT; it has one at a time. */
    public Selection selection() {
        Selection mine = selection;
        if (mine == null) {
            mine = new Selection(this);
            selection = mine;
        }
        return mine;
    }

    Run run() {
        return run;
    }

    Scheduler scheduler() {
        return scheduler;
    }

    boolean isBranch() {
        return join != null;
    }

    /** Whether this stands for an outside thread. */
    boolean isGuest() {
        return body == NO_BODY;
    }

    /** The time this many nanoseconds from now, short of {@link Scheduler#NEVER}. */
    long later(long nanos) {
        long now = scheduler.now();
        return now + Math.clamp(nanos, 0, Scheduler.NEVER / 2 - Math.min(now, Scheduler.NEVER / 2));
    }

    /** Every kernel operation begins here. */
    void checkpoint() {
        if (run.isStopping()) {
            throw Unwind.now();
        }
    }

    /** Suspends until released or the deadline. Returns false if the run stopped or the thread was interrupted first. */
    boolean await(long deadline) {
        while (!run.isStopping()) {
            scheduler.suspend(this, deadline);
            if (!isWaiting() || (deadline != Scheduler.NEVER && scheduler.now() >= deadline)) {
                return true;
            }
            if (Thread.currentThread().isInterrupted()) {
                break;
            }
        }
        return false;
    }

    /** Throws what a cancelled wait does. Never returns; the result is for the compiler's sake. */
    RuntimeException cancellation() {
        checkpoint();
        Thread.interrupted();
        throw new ProcessInterruptedException("process '" + name() + "' was interrupted");
    }

    private void live() {
        CURRENT.set(this);
        try {
            body.run();
        } catch (Throwable thrown) {
            if (!Unwind.caused(thrown)) {
                run.fail(this, thrown);
            }
        }
        scheduler.finishing(this);
        if (join != null) {
            join.branchEnded();
        }
        enter(ENDED, Wait.NOTHING);
        run.ended(this);
        scheduler.finished(this);
    }
}
