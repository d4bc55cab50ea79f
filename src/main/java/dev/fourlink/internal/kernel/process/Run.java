package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.resume.Fallback;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.FourlinkBridge;
import org.jspecify.annotations.Nullable;

/**
 * One run of a network: its processes, and how it ends. It is built by one thread, which then supervises it or hands
 * that to another.
 *
 * <p>The first call of {@link #stop} decides the ending, and from then on every kernel operation unwinds its caller.
 * Only a failure can replace an ending, and only {@code Finished}.
 */
public final class Run {
    /** The name of the one declared process of a plain JCSP program. */
    public static final String MAIN = "main";

    /** What a schedule calls the step of a process that exits. */
    public static final String ENDS_THE_PROGRAM = "ends the program";

    private final Scheduler scheduler;
    private final CostModel costs;
    private final ExploringScheduler explorer;

    @SuppressWarnings("this-escape") // a listener only keeps the run until it starts
    private final @Nullable RunListener listener =
            RunListener.MAKER.isBound() ? RunListener.MAKER.get().apply(this) : null;

    private volatile Thread supervisor = Thread.currentThread();
    private final List<Proc> declared = new ArrayList<>();
    private final Set<Proc> spawned = Collections.synchronizedSet(new LinkedHashSet<>());
    private final OutsideThreads outsideThreads = new OutsideThreads();
    private final OutsideActivity outsideActivity = new OutsideActivity();

    @SuppressWarnings("this-escape") // it only keeps the run
    private final OutsideErrors outsideErrors = new OutsideErrors(this);

    private final Map<String, AtomicInteger> namesUsed = new ConcurrentHashMap<>();
    private final FallbackLog fallbacks = new FallbackLog();
    private final boolean weaves = WovenEntries.areAvailable();
    private final CountDownLatch started = new CountDownLatch(1);

    /** Declared and spawned processes that have not ended: all of them, and those that are not daemons. */
    private final AtomicInteger remaining = new AtomicInteger();

    private final AtomicInteger essential = new AtomicInteger();

    private DynamicPlacer placer = DynamicPlacer.NONE;
    private @Nullable Application application;
    private volatile @Nullable ClosureErrors closureErrors;
    private boolean heldEnds;
    private @Nullable ClassLoader contextLoader;
    private long timeLimit = Scheduler.NEVER;
    private boolean realClocks;
    private boolean plainProgram;
    private @Nullable Consumer<List<StuckProcess>> partialDeadlocks;
    private List<UnfinishedProcess> unfinished = List.of();

    /** The runs that its processes are supervising, on machines of their own. */
    public final Set<Run> innerRuns = ConcurrentHashMap.newKeySet();

    private IntPredicate runsHere = _ -> true;
    private Consumer<RunEnding> judge = this::stop;

    /** Whether the last patrol found a deadlock. Only the supervisor's thread uses it. */
    public boolean deadlockSighted;

    private volatile boolean stopping;
    private volatile boolean interrupting;
    private @Nullable RunEnding ending;
    private long elapsed;

    @SuppressWarnings({"this-escape", "NullAway"}) // a scheduler only keeps the run until it starts
    public Run(Function<Run, Scheduler> scheduler) {
        Fallback.takeThread("runs a network of its own");
        this.scheduler = scheduler.apply(this);
        costs = this.scheduler.costs();
        explorer = this.scheduler instanceof ExploringScheduler searching ? searching : ExploringScheduler.NONE;
        if (!this.scheduler.isLive()) {
            OutsideActivity.beginWatching();
        }
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public CostModel costs() {
        return costs;
    }

    public ExploringScheduler explorer() {
        return explorer;
    }

    /** Whether the kernel is to decide nothing itself, as an {@link ExploringScheduler} chooses every move. */
    public boolean isExplored() {
        return explorer != ExploringScheduler.NONE;
    }

    /** Null unless the run is being recorded. */
    public @Nullable RunListener listener() {
        return listener;
    }

    /** Whether its processes may be woven. */
    public boolean weaves() {
        return weaves;
    }

    public FallbackLog fallbacks() {
        return fallbacks;
    }

    public OutsideThreads outsideThreads() {
        return outsideThreads;
    }

    public OutsideErrors outsideErrors() {
        return outsideErrors;
    }

    /** Says that an application has started the run, and goes on beside it. Call before the network is built. */
    public void serveApplication() {
        application = new Application(this);
    }

    /** Null unless an application goes on beside the run. */
    public @Nullable Application application() {
        return application;
    }

    /** Call before a closable channel is used. */
    public void useClosureErrors(ClosureErrors errors) {
        if (closureErrors == null) {
            closureErrors = errors;
        }
    }

    /** Null while the run has no closable channel. */
    public @Nullable ClosureErrors closureErrors() {
        return closureErrors;
    }

    /** It stays empty in a live run. */
    public OutsideActivity outsideActivity() {
        return outsideActivity;
    }

    /** The scheduler's time at which the run is to be cut short, or {@link Scheduler#NEVER}. */
    public long timeLimit() {
        return timeLimit;
    }

    /** Call before the start. */
    public void limitTime(long nanos) {
        timeLimit = nanos;
    }

    /** Lets the program read the system's real clocks even if the run's time is not real. Call before the start. */
    public void keepRealClocks() {
        realClocks = true;
    }

    public boolean hasRealClocks() {
        return realClocks || scheduler.isLive();
    }

    /** Runs the user's code that describes the network, on the run's clock and under its watch. */
    public <T> T prepare(Supplier<T> description) {
        return scheduler.isLive()
                ? description.get()
                : outsideActivity.watching(
                        realClocks ? description : () -> VirtualSystemClock.beforeTheRun(description));
    }

    /** Declares the one process of a plain JCSP program. */
    public void declareMain(int processor, CSProcess program) {
        plainProgram = true;
        declare(MAIN, new Proc.Attributes(false, false, processor), program);
    }

    /** Hears, once, of processes that wait where nobody can reach them while others run on. Call before the start. */
    public void onPartialDeadlock(Consumer<List<StuckProcess>> listener) {
        partialDeadlocks = listener;
    }

    /** Null if nobody is to look for those. */
    public @Nullable Consumer<List<StuckProcess>> partialDeadlocks() {
        return partialDeadlocks;
    }

    public boolean isPlainProgram() {
        return plainProgram;
    }

    public DynamicPlacer placer() {
        return placer;
    }

    /** Call before the start. */
    public void usePlacer(DynamicPlacer placer) {
        this.placer = placer;
    }

    /**
     * Makes this one host's share of a run. Call before any process is declared.
     *
     * @param processors says which are on this host
     * @param judge is told, in place of the run's stopping, when the processes here are finished or deadlocked
     */
    public void share(IntPredicate processors, Consumer<RunEnding> judge) {
        runsHere = processors;
        this.judge = judge;
    }

    /** Stops the run; unless it is shared, when other hosts may know more. */
    public void propose(RunEnding ending) {
        judge.accept(ending);
    }

    /** Adds a process, before the start. */
    public Proc declare(String name, Proc.Attributes attributes, CSProcess body) {
        boolean here = runsHere.test(attributes.processor());
        Proc process = here ? new Proc(this, null, name, attributes, body) : Proc.elsewhere(this, name, attributes);
        declared.add(process);
        if (here) {
            count(process);
        }
        return process;
    }

    public List<Proc> declared() {
        return declared;
    }

    /** This name the first time that it is asked for, and then with {@code #2}, {@code #3} and so on. */
    public String uniqueName(String name) {
        int uses = namesUsed.computeIfAbsent(name, _ -> new AtomicInteger()).incrementAndGet();
        return uses == 1 ? name : name + "#" + uses;
    }

    /** Undoes {@link #uniqueName}. */
    public static String stemOf(String name) {
        return name.replaceFirst("#\\d+$", "");
    }

    /** {@code Plus}, for a plain program's {@code Squares/Plus#2}. */
    public static String classOf(String name) {
        return stemOf(name.substring(name.lastIndexOf('/') + 1));
    }

    public Thread supervisor() {
        return supervisor;
    }

    /** Call before that thread is started. */
    public void superviseFrom(Thread thread) {
        supervisor = thread;
    }

    public boolean isSupervisor(Thread thread) {
        return thread == supervisor;
    }

    public boolean isStopping() {
        return stopping;
    }

    /** Whether every process that is not a daemon has ended. */
    public boolean isComplete() {
        return essential.get() == 0;
    }

    public synchronized void stop(RunEnding why) {
        if (ending == null) {
            ending = why;
            elapsed = scheduler.now();
            stopping = true;
            started.countDown();
            LockSupport.unpark(supervisor);
        }
    }

    /** Stops a run that could have gone on, and remembers what the survey says each process was doing. */
    public synchronized void cutShort(RunEnding why, Function<Run, List<UnfinishedProcess>> survey) {
        if (!stopping) {
            var all = new ArrayList<>(survey.apply(this));
            stop(why);
            for (Run inner : innerRuns) {
                inner.cutShort(new RunEnding.Interrupted(), survey);
                all.addAll(0, inner.unfinished());
            }
            unfinished = List.copyOf(all);
        }
    }

    /** The processes that had not ended when the run was cut short. */
    public synchronized List<UnfinishedProcess> unfinished() {
        return unfinished;
    }

    /** Ends the run as finished, and unwinds the caller, which is one of its processes. Never returns. */
    public RuntimeException finishNow(Proc self) {
        if (essential.get() > 1 || !self.isDeclared()) {
            costs.noteRace(self);
        }
        self.gate(ENDS_THE_PROGRAM, ScheduleMove.EVERYTHING);
        stop(new RunEnding.Finished());
        throw UnwindSignal.now();
    }

    /** Ends the run as failed by the caller, and unwinds it. Never returns. */
    public RuntimeException failNow(Proc self, Throwable why) {
        fail(self, why);
        throw UnwindSignal.now();
    }

    /** Call once the run has stopped. */
    public synchronized RunEnding ending() {
        return Objects.requireNonNull(ending);
    }

    /** The scheduler's time at which the run stopped. */
    public synchronized long elapsed() {
        return elapsed;
    }

    /** Visits every process that has not ended, outsiders included. Those that start meanwhile may be missed. */
    public void forEachProcess(Consumer<Proc> action) {
        var unvisited = new ArrayDeque<>(declared);
        unvisited.addAll(undeclaredRoots());
        for (Proc process = unvisited.poll(); process != null; process = unvisited.poll()) {
            if (!process.hasEnded()) {
                action.accept(process);
                unvisited.addAll(process.cause.branches());
            }
        }
    }

    /** Stops a virtual run, and unwinds the caller, because it uses something that only works live. */
    public void requireLive(Proc self, String what, String remedy) {
        if (!scheduler.isLive()) {
            refuse("process '" + self.name() + "' uses " + what, Thread.currentThread(), remedy);
            throw UnwindSignal.now();
        }
    }

    /** Stops the run because the virtual machine cannot time what this thread is doing. */
    public void refuse(String what, @Nullable Thread where, String remedy) {
        refuse(what, UserFrames.stackOf(where), remedy);
    }

    /** The same, for the code that has this stack. */
    public void refuse(String what, StackTraceElement[] where, String remedy) {
        stop(new RunEnding.Refused(what + UserFrames.at(where)
                + (isExplored() ? "; a check cannot schedule that. " : "; the virtual machine cannot time that. ")
                + remedy + ", or run the network live"));
    }

    /** That of the thread that started the run, which every process has too. */
    public @Nullable ClassLoader contextLoader() {
        return contextLoader;
    }

    public void start() {
        contextLoader = supervisor.getContextClassLoader();
        List<Proc> own =
                declared.stream().filter(process -> !process.isOutsider()).toList();
        own.stream().filter(Proc::isHighPriority).forEach(scheduler::start);
        own.stream().filter(process -> !process.isHighPriority()).forEach(scheduler::start);
        started.countDown();
        if (own.stream().allMatch(Proc::isDaemon) && (application == null || !application.keepsRunGoing())) {
            propose(new RunEnding.Finished());
        }

        scheduler.begin();
    }

    void spawn(Proc process) {
        count(process);
        spawned.add(process);
        scheduler.start(process);
    }

    /** Every process that is neither declared nor a branch: spawned and not ended, or an outsider. */
    public List<Proc> undeclaredRoots() {
        var roots = new ArrayList<>(spawned);
        roots.addAll(outsideThreads.outsiders());
        return roots;
    }

    public int remaining() {
        return remaining.get();
    }

    public void noteHeldEnds() {
        heldEnds = true;
    }

    public boolean hasHeldEnds() {
        return heldEnds;
    }

    /** Interrupts those of the processes still left that pass the test. What they then throw is not a failure. */
    public void interruptRemaining(Predicate<Proc> chosen) {
        forEachProcess(process -> {
            if (process.hasStarted() && !process.isOutsider() && chosen.test(process)) {
                interrupting = true;
                process.markInterrupted();
            }
        });
    }

    /** The process, or else the outsider, that is using this channel end or barrier of the run. */
    public Proc caller(Object used) {
        Proc self = Proc.currentOrNull();
        if (self != null && self.run() == this) {
            return self;
        }
        if (started.getCount() > 0 && isSupervisor(Thread.currentThread())) {
            throw new IllegalStateException(
                    used + " is used before the run starts; use it in the process that the factory returns");
        }
        if (!scheduler.isLive()) {
            refuse("a thread that the kernel does not run uses " + used, Thread.currentThread(), adviceOnThreads());
        }
        if (self != null) {
            Fallback.takeThread("uses a channel of another network");
        }
        Proc outsider = outsideThreads.outsider(this);
        try {
            if (started.getCount() > 0) {
                started.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw outsider.cancellation();
        }
        if (!scheduler.isLive()) {
            outsider.checkpoint();
        }
        return outsider;
    }

    /** Returns once the declared processes have been started, or the run has stopped. It keeps any interrupt. */
    public void awaitStart() {
        boolean interrupted = false;
        while (started.getCount() > 0) {
            try {
                started.await();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Whether every outside thread belongs to the application that started the run. Such a thread holds only the ends
     * that it was given or sent, or has been seen to use.
     */
    public boolean hasOnlyApplicationThreads() {
        return application != null && !outsideThreads.anyStartedByProcesses();
    }

    /** What to do in place of starting a thread. */
    public String adviceOnThreads() {
        return !FourlinkBridge.isJcspRewritten()
                ? "Use Par in place of threads, add the agent (-javaagent:fourlink.jar) for JCSP's Parallel"
                : plainProgram
                        ? "Make the thread a process, with Parallel or ProcessManager"
                        : "Make the thread a process, with Par or Spawn";
    }

    synchronized void fail(Proc process, Throwable cause) {
        if (listener != null) {
            listener.fails(process, cause);
        }
        var failure = new RunEnding.Failed(process.name(), cause);
        if (ending instanceof RunEnding.Finished && !interrupting && !isExplored()) {
            ending = failure;
        }
        stop(failure);
    }

    void ended(Proc process) {
        if (!process.isDeclared()) {
            spawned.remove(process);
        }
        if (process.isDaemon() ? application != null && application.ended(process) : essential.decrementAndGet() == 0) {
            finishIfDone();
        }
        if (remaining.decrementAndGet() == 0) {
            LockSupport.unpark(supervisor);
        }
    }

    /** A manual scheduler lets the daemons go on, since the last process might have been slow to end. */
    void finishIfDone() {
        if (!isExplored() && (application == null || (!application.keepsRunGoing() && isComplete()))) {
            propose(new RunEnding.Finished());
        }
    }

    private void count(Proc process) {
        remaining.incrementAndGet();
        essential.addAndGet(process.isDaemon() ? 0 : 1);
    }
}
