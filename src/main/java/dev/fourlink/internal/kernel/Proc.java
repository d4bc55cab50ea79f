package dev.fourlink.internal.kernel;

import dev.fourlink.grid.Activity;
import dev.fourlink.grid.Cost;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadFactory;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ProcessInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * A process in a run: one that the network declared, a branch of a PAR, one spawned while running, or a guest, which stands for an
 * outside thread. A declared process and all that it starts are a family, and share its channel ends.
 *
 * <p>Instance methods that do something are called by the process itself, unless they say otherwise. The fields from {@link #item} to
 * {@link #served} belong to the process while it runs, and to the holder of the channel's lock while it is queued there.
 */
public final class Proc extends Interruption {
    private static final CSProcess NO_BODY = () -> {};

    /**
     * The caller's process. Our own threads inherit nothing, so a thread that would is one that the process has made for itself.
     * Such a thread, and any that it makes, has an {@link Outsiders.Origin} here.
     */
    private static final ThreadLocal<@Nullable Object> CURRENT = new InheritableThreadLocal<>() {
        @Override
        protected @Nullable Object childValue(@Nullable Object parent) {
            return parent instanceof Proc maker ? maker.run.outsiders().noteNewThread(maker) : parent;
        }
    };

    /** How a process sits on a machine. */
    public record Seat(boolean daemon, boolean high, int processor) {}

    private final Run run;
    private final Scheduler scheduler;
    private final String name;
    private final Seat seat;
    private final @Nullable Join join;
    private final int branch;
    private final CSProcess body;
    private final long identity;
    final Proc root;

    /** A list of just this process, which all the ends that it alone holds can share. */
    final List<Proc> alone;

    /** On a declared process: whether its family has made a thread, to which it may have given its ends. */
    volatile boolean startsThreads;

    private volatile @Nullable Thread thread;

    private @Nullable Selection selection;
    private @Nullable Object schedulerState;
    private int offspring;
    private @Nullable SystemClock systemClock;

    /** Under a manual scheduler: whether the move that was made ends its wait with an interrupt. */
    private boolean waitCancelled;

    /** For a library's process, the user's line that started it, once that is known. Empty if there is none. */
    public volatile @Nullable String startedAt;

    /** The priority that JCSP would give its thread. The program can read it, but it does not steer the kernel. */
    public volatile int threadPriority;

    /** For {@link Chains}, which one thread at a time uses. */
    int mark;

    /** For {@link NamePrefixes}. Threads that race to set it give it equal values. */
    @Nullable
    String namePrefix;

    /** For the live scheduler: how much of its timeslice the process has used since it last waited. */
    public long sliceUsed;

    @Nullable
    Object item;

    /** The message, when {@link #item} is {@link Channel#AN_INT}. */
    int number;

    @Nullable
    Proc nextInQueue;

    @Nullable
    Proc previousInQueue;

    /** The strength of the poison that ended this wait, or zero. */
    int poisonedBy;

    /** Whether this read keeps the writer until it is ended. */
    boolean extended;

    /** Whether this read or write is over. */
    boolean served;

    /** A declared process; or, given a parent, one that it spawns. */
    Proc(Run run, @Nullable Proc parent, String name, Seat seat, CSProcess body) {
        this(run, parent, name, seat, null, -1, body);
    }

    /** A branch of a PAR, which names it when asked. */
    Proc(Join join, int branch, Seat seat, CSProcess body) {
        this(join.parent().run, join.parent(), "", seat, join, branch, body);
    }

    private Proc(
            Run run, @Nullable Proc parent, String name, Seat seat, @Nullable Join join, int branch, CSProcess body) {
        this.run = run;
        this.scheduler = run.scheduler();
        this.name = name;
        this.seat = seat;
        this.join = join;
        this.branch = branch;
        this.body = body;
        root = parent == null ? this : parent.root;
        threadPriority = parent == null ? Thread.NORM_PRIORITY : parent.threadPriority;
        alone = parent == null ? List.of(this) : List.of();
        identity = parent == null
                ? Hashes.mix(0, run.declared().size())
                : Hashes.mix(parent.identity, join != null ? branch : --parent.offspring);
    }

    static Proc guest(Run run, Thread outsider) {
        var guest = new Proc(run, null, "thread " + outsider.getName(), new Seat(true, false, 0), NO_BODY);
        guest.thread = outsider;
        return guest;
    }

    /** A declared process that runs on another host. Here it never starts, and so always counts as live. */
    static Proc elsewhere(Run run, String name, Seat seat) {
        return new Proc(run, null, name, seat, NO_BODY);
    }

    /** The process that is calling, if it is one. */
    public static @Nullable Proc currentOrNull() {
        return CURRENT.get() instanceof Proc self ? self : null;
    }

    /** Where the calling thread came from, if a process made it. */
    public static Outsiders.@Nullable Origin originOfThread() {
        return CURRENT.get() instanceof Outsiders.Origin origin ? origin : null;
    }

    /** The process that is calling {@code what}. */
    public static Proc current(String what) {
        Proc self = currentOrNull();
        if (self == null) {
            throw new IllegalStateException(what + " works only inside a process of a running network");
        }
        return self;
    }

    public String name() {
        return join == null ? name : join.nameOf(branch);
    }

    /** What the names of the processes that it starts begin with. Anyone may call it. */
    public String namePrefix() {
        return NamePrefixes.of(this);
    }

    /** Tells it from every other process that is running with it, and is the same under every schedule. */
    public long identity() {
        return identity;
    }

    public Run run() {
        return run;
    }

    public Seat seat() {
        return seat;
    }

    public boolean isDaemon() {
        return seat.daemon;
    }

    public boolean isHighPriority() {
        return seat.high;
    }

    public int processor() {
        return seat.processor;
    }

    /** The declared process of its family. */
    public Proc root() {
        return root;
    }

    public boolean isDeclared() {
        return root == this;
    }

    /** The process whose PAR this is a branch of. */
    public @Nullable Proc parent() {
        return join == null ? null : join.parent();
    }

    public boolean hasEnded() {
        return phase(word()) == ENDED;
    }

    /** Whether it is a branch of a PAR that has ended as a whole. */
    boolean hasRejoined() {
        return join != null && join.isOver();
    }

    /** Whether JCSP would give it a thread of its own, as it does not the last branch of a {@code Parallel}. */
    public boolean hasOwnThreadInJcsp() {
        return !isDeclared() && !isGuest() && (join == null || join.branches().getLast() != this);
    }

    /** Whether it is waiting for the branches of its PAR. */
    public boolean isJoining() {
        return isWaiting() && cause instanceof Join;
    }

    @Override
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

    /** The value that it is writing, or has just read. */
    public @Nullable Object message() {
        return item == Channel.AN_INT ? Integer.valueOf(number) : item;
    }

    /** Keeps the processor busy: charged in virtual time, burned when live. */
    public void work(long nanos) {
        checkpoint();
        Witness witness = run.witness();
        if (witness != null && nanos > 0) {
            witness.works(this, nanos);
        }
        scheduler.work(this, nanos);
        checkpoint();
    }

    /** Charges virtual time for code that a live machine simply runs. */
    public void account(Activity activity, long nanos) {
        checkpoint();
        Witness witness = run.witness();
        if (witness != null && activity == Activity.WORK && nanos > 0) {
            witness.works(this, 0);
        }
        scheduler.account(this, activity, nanos);
    }

    /** Reads this process's timer. */
    public long clock() {
        checkpoint();
        scheduler.polled(this);
        scheduler.settle(this);
        return scheduler.clock(this);
    }

    SystemClock systemClock() {
        SystemClock mine = systemClock;
        if (mine == null) {
            mine = new SystemClock(this);
            systemClock = mine;
        }
        return mine;
    }

    public void sleep(long nanos) {
        sleepUntil(later(nanos));
    }

    public void sleepUntil(long deadline) {
        checkpoint();
        if (scheduler.isManual()) {
            waitForMove(new Step("sleeps", null, deadline > scheduler.now()));
            scheduler.skipTo(this, deadline);
        } else if (scheduler.now() >= deadline) {
            scheduler.charge(this, Cost.SLEEP_PAST);
            scheduler.polled(this);
            scheduler.settle(this);
        } else {
            scheduler.charge(this, Cost.SLEEP);
            waitAlone(TIMED, Wait.NOTHING, deadline);
        }
    }

    /** Runs the branches in parallel, and returns when all have ended. */
    public void par(Branches branches) {
        checkpoint();
        if (!branches.bodies().isEmpty()) {
            boolean completed = new Join(this, branches).run();
            checkpoint();
            if (!completed) {
                throw cancellation();
            }
        }
    }

    /** Starts a process of this family, and does not wait for it. */
    public Proc spawn(String name, Seat seat, CSProcess body) {
        checkpoint();
        Proc spawned = run.spawn(new Proc(run, this, name, seat, body));
        scheduler.settle(this);
        return spawned;
    }

    /** Makes this process's present or next wait throw, as JCSP's does. Anyone may call it. */
    public void interrupt() {
        awaitLeaveToInterrupt();
        interruptNow();
    }

    /** Does for this process what {@link Thread#interrupt} does, and tells the scheduler. Anyone may call it. */
    public void interruptThread() {
        awaitLeaveToInterrupt();
        markInterrupted();
        scheduler.interrupt(this);
    }

    /** Throws what an interrupted wait does, if the process has been interrupted. */
    public void failIfInterrupted() {
        if (isInterrupted()) {
            throw cancellation();
        }
    }

    private void awaitLeaveToInterrupt() {
        Proc caller = currentOrNull();
        if (caller != null) {
            caller.gate("interrupts " + name(), Move.EVERYTHING);
        }
    }

    /** Waits for ever. */
    public void stop() {
        selection().select(new Offer[] {Offer.STOP}, null, 0);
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

    Scheduler scheduler() {
        return scheduler;
    }

    CSProcess body() {
        return body;
    }

    /** Whether this stands for an outside thread, or for a process on another host. */
    boolean isGuest() {
        return body == NO_BODY;
    }

    /** The time this many nanoseconds from now, short of {@link Scheduler#NEVER}. */
    public long later(long nanos) {
        long now = scheduler.now();
        return now + Math.clamp(nanos, 0, Scheduler.NEVER / 2 - Math.min(now, Scheduler.NEVER / 2));
    }

    /** Every kernel operation begins here. */
    void checkpoint() {
        if (run.isStopping()) {
            // JCSP's own threads would print an exception.
            boolean usersThread =
                    isGuest() && !Thread.currentThread().getClass().getName().startsWith("org.jcsp.");
            throw usersThread ? new RunEndedException() : Unwind.now();
        }
    }

    /** Under a manual scheduler, waits for leave to do this to that object. */
    public void gate(String deed, @Nullable Object object) {
        if (scheduler.isManual()) {
            waitForMove(new Step(deed, object, false));
        }
        Witness witness = run.witness();
        if (witness != null && object != null) {
            witness.does(this, deed);
        }
    }

    void waitForMove(Wait wait) {
        waitAlone(BLOCKED, wait, Scheduler.NEVER);
    }

    /** Ends this process's plain wait. Its one partner calls it. */
    void wake() {
        release();
        resume();
    }

    /** Lets it go on from a wait that has been ended. Only a {@link StandIn} waits without a thread, and its body sends its answer. */
    void resume() {
        if (thread == null) {
            body.run();
        } else {
            scheduler.resume(this);
        }
    }

    /** Latches are taken in this order. A stand-in's is taken only under its one barrier's lock, so ties do no harm. */
    long latchOrder() {
        Thread own = thread;
        return own == null ? 0 : own.threadId();
    }

    /** The reverse of {@link #message}. */
    void hold(@Nullable Object message, boolean unboxed) {
        item = unboxed ? Channel.AN_INT : message;
        number = unboxed ? (Integer) Objects.requireNonNull(message) : 0;
    }

    /** Suspends until released or the deadline. Returns false if the run stopped or the process was interrupted first. */
    boolean await(long deadline) {
        Witness witness = run.witness();
        if (witness == null || cause instanceof Step) {
            return suspend(deadline);
        }
        tellOfWait(witness, deadline);
        boolean released = suspend(deadline);
        witness.wakes(this, scheduler.now() >= deadline);
        return released;
    }

    void tellOfWait(Witness witness, long deadline) {
        witness.waits(
                this,
                cause.operation(),
                cause.dependencies().stream().map(Dependency::name).toList(),
                deadline != Scheduler.NEVER);
    }

    private boolean suspend(long deadline) {
        boolean manual = scheduler.isManual();
        while (!run.isStopping() && !(manual ? waitCancelled : isInterrupted())) {
            scheduler.suspend(this, deadline);
            if (!isWaiting() || (deadline != Scheduler.NEVER && scheduler.now() >= deadline)) {
                return true;
            }
        }
        waitCancelled = false;
        return false;
    }

    /** The move by which a manual scheduler lets an interrupt end this process's wait. */
    void cancelWait() {
        waitCancelled = true;
        scheduler.resume(this);
    }

    /** Throws what a cancelled wait does. Never returns; the result is for the compiler's sake. */
    RuntimeException cancellation() {
        checkpoint();
        takeInterrupt();
        interruptedByKernel = false;
        scheduler.observed(this, Long.MIN_VALUE);
        throw new ProcessInterruptedException("process '" + name() + "' was interrupted");
    }

    private void waitAlone(int phase, Wait wait, long deadline) {
        enter(phase, wait);
        boolean completed = await(deadline);
        release();
        if (!completed) {
            throw cancellation();
        }
    }

    void interruptNow() {
        if (!hasEnded()) {
            interruptedByKernel = true;
            markInterrupted();
            scheduler.interrupt(this);
        }
    }

    private void live() {
        CURRENT.set(this);
        Thread.currentThread().setContextClassLoader(run.contextLoader());
        restoreInterrupt();
        Witness witness = run.witness();
        if (witness != null) {
            witness.starts(this);
        }
        try {
            Bodies.run(body);
        } catch (Throwable thrown) {
            boolean withItsParent =
                    thrown instanceof ProcessInterruptedException && join != null && join.absorbsInterruptOf(this);
            if (!withItsParent && !Unwind.caused(thrown)) {
                run.fail(this, thrown);
            }
        }
        if (witness != null) {
            witness.ends(this);
        }
        scheduler.finishing(this);
        if (join != null) {
            join.branchEnded(this);
        }
        enter(ENDED, Wait.NOTHING);
        if (join == null) {
            run.ended(this);
        }
        scheduler.finished(this);
    }
}
