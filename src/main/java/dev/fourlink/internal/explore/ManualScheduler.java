package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.channel.ChannelFactory;
import dev.fourlink.internal.kernel.deadlock.DeadlockDetector;
import dev.fourlink.internal.kernel.deadlock.PartialDeadlockDetector;
import dev.fourlink.internal.kernel.deadlock.WaitForGraph;
import dev.fourlink.internal.kernel.deadlock.WaitSnapshot;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.kernel.process.ExploringScheduler;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import dev.fourlink.internal.kernel.process.Scheduler;
import dev.fourlink.internal.live.ThreadCarriers;
import dev.fourlink.internal.virtual.ExecutionToken;
import dev.fourlink.internal.virtual.OutsideWaitDetector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs every process until it waits, asks a {@link SchedulingPolicy} which of the possible moves to make, and repeats.
 * Timing is arbitrary, so each process has a clock of its own, which its work, its waits and its partners advance. All
 * state belongs to the holder of the execution token.
 */
final class ManualScheduler implements Scheduler, ExploringScheduler, ChannelFactory {
    private static final int MOST_CALLS_A_TURN = 1024;
    private static final int MOST_STEPS_OF_DAEMONS_ALONE = 2000;
    private static final int LEAST_STEPS_OF_A_LONG_RUN = 1000;
    private static final long POLL_NANOS = 1000;

    private final Run run;
    private final SchedulingPolicy policy;
    private final @Nullable StepObserver observer;
    private final RaceSet races;
    private final ExecutionToken token = new ExecutionToken();
    private final StateHasher hasher = new StateHasher();
    private final DeadlockDetector watch;
    private final OutsideWaitDetector stalls;
    private final ArrayDeque<Proc> ready = new ArrayDeque<>();

    private int steps;
    private int stepsOfDaemonsAlone;
    private List<UnfinishedProcess> longBlocked = List.of();

    ManualScheduler(Run run, ThreadCarriers cores, SchedulingPolicy policy, RaceSet races) {
        this.run = run;
        this.policy = policy;
        observer = policy instanceof StepObserver watching ? watching : null;
        this.races = races;
        token.runOn(cores);
        watch = new DeadlockDetector(run);
        stalls = new OutsideWaitDetector(run, token);
    }

    /** If a long and fair schedule was cut short: those who had been blocked for half of it or more, in steps. */
    List<UnfinishedProcess> longBlocked() {
        return longBlocked;
    }

    /** Whether the run was ended while its daemons could have gone on. */
    boolean leftDaemonsRunning() {
        return stepsOfDaemonsAlone > MOST_STEPS_OF_DAEMONS_ALONE;
    }

    @Override
    public void start(Proc process) {
        hasher.born(process, token.holder());
        token.enrol(process);
        Proc creator = token.holder();
        if (observer != null && creator != null) {
            observer.isBorn(process, creator);
        }
        ready.add(process);
    }

    @Override
    public void begin() {
        token.pass(null, next());
    }

    @Override
    public void suspend(Proc self, long deadline) {
        if (needsFrames()) {
            noteWait(self);
            token.pauseAndThenPass(self, this::next);
        } else if (!run.isStopping() || self.isJoining()) {
            noteWait(self);
            token.passAndAwait(self, next());
        }
    }

    @Override
    public boolean suspendsByPausing(Proc self) {
        self.committedToPause = true;
        try {
            noteWait(self);
            if (needsFrames()) {
                token.chooseAfterPause(self, this::next);
                return true;
            }
            return token.passesByPausing(self, next());
        } finally {
            self.committedToPause = false;
        }
    }

    /** Whether the next step reads the saved frames of every process, the one that is about to wait included. */
    private boolean needsFrames() {
        return !run.isStopping() && ready.isEmpty() && (observer != null || policy.looksBefore(steps));
    }

    private void noteWait(Proc waiter) {
        StateHasher.of(waiter).calls = 0;
        waiter.timeWait(steps);
        run.outsideActivity().shared().beforeWait(waiter);
    }

    @Override
    public void resume(Proc process) {
        if (run.isStopping()) {
            token.unwindAgain(process);
        } else if (!StateHasher.of(process).ready) {
            StateHasher.of(process).ready = true;
            ready.add(process);
        }
    }

    @Override
    public void interrupt(Proc process) {
        StateHasher.observe(process, Long.MAX_VALUE);
        interrupted(process);
    }

    private void interrupted(Proc process) {
        races.onEverything();
        if (process.isJoining()) {
            resume(process); // to pass it on; any other wait ends by a move
        }
    }

    @Override
    public void finishing(Proc self) {
        hasher.ended(self);
        run.outsideActivity().shared().beforeWait(self);
    }

    @Override
    public void finished(Proc self) {
        token.resign(self);
        token.pass(self, next());
    }

    @Override
    public long now() {
        Proc holder = token.holder();
        return holder == null ? 0 : clock(holder);
    }

    @Override
    public long clock(Proc self) {
        return StateHasher.of(self).clock;
    }

    @Override
    public void skipTo(Proc process, long time) {
        StateHasher.of(process).clock = Math.clamp(time, clock(process), NEVER / 2);
    }

    @Override
    public void work(Proc self, long nanos) {
        skipTo(self, self.later(nanos));
        if (++StateHasher.of(self).calls > MOST_CALLS_A_TURN) {
            self.gate("computes", null);
        }
    }

    @Override
    public void polled(Proc self) {
        work(self, POLL_NANOS);
    }

    @Override
    public Channel newChannel(String name, int messageBytes, @Nullable ChannelBuffer store) {
        return new ExploredChannel(run, name, messageBytes, store, hasher, hasher.made(name, token.holder()), observer);
    }

    @Override
    public void observed(Proc process, long fact) {
        StateHasher.observe(process, fact);
    }

    @Override
    public void contested(String name) {
        races.on(name);
    }

    @Override
    public boolean readsStates() {
        return observer != null;
    }

    @Override
    public @Nullable Number draw(Proc process, String site, double origin, double bound) {
        return policy.draw(process, site, origin, bound);
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public void patrol() {
        if (!run.isStopping()) {
            stalls.look();
        }
    }

    /** The execution token's holder sees for itself that the run is stopping, and passes it round. */
    @Override
    public void unwind() {}

    @Override
    public boolean skipStalled() {
        return token.seize();
    }

    /** The cores are the search's, and outlast this run. */
    @Override
    public void close() {
        token.close();
    }

    /** The process to run next, or null if the run has stopped. */
    private @Nullable Proc next() {
        while (!run.isStopping()) {
            Proc process = ready.poll();
            if (process != null) {
                StateHasher.of(process).ready = false;
                StateHasher.observe(process, 1);
                if (observer != null) {
                    observer.runs(process);
                }
                return process;
            }
            step();
        }
        return null;
    }

    private void step() {
        var moves = new ArrayList<ScheduleMove>();
        for (Proc process : token.unfinished()) {
            if (process.isInterrupted()) {
                interrupted(process);
            }
            ScheduleMove.addThoseOf(process, moves);
        }
        if (!ready.isEmpty()) {
            return;
        }

        if (observer != null) {
            chooseAmong(moves);
        } else if (run.isComplete() && (moves.isEmpty() || ++stepsOfDaemonsAlone > MOST_STEPS_OF_DAEMONS_ALONE)) {
            run.stop(new RunEnding.Finished());
        } else if (moves.isEmpty()) {
            watch.concludeAtStandstill();
        } else if (!policy.looksBefore(steps++) || !findsDeadlockBeside(moves)) {
            chooseAmong(moves);
        }
    }

    private void chooseAmong(List<ScheduleMove> moves) {
        ScheduleMove move = policy.choose(moves, () -> hasher.state(token.unfinished()));
        if (move != null) {
            make(move);
            return;
        }
        longBlocked = longBlocked(moves);
        Set<Proc> movers = movers(moves);
        Set<Proc> stuck = token.unfinished().stream()
                .filter(process -> policy.knowsStuck(process) && !movers.contains(process))
                .collect(Collectors.toSet());
        run.stop(
                stuck.isEmpty()
                        ? new RunEnding.Finished()
                        : new RunEnding.Deadlocked(WaitForGraph.describe(run, stuck)));
    }

    private boolean findsDeadlockBeside(List<ScheduleMove> moves) {
        Predicate<Proc> canMove = movers(moves)::contains;
        watch.lookAtRest(canMove);
        List<StuckProcess> unreachable = run.isStopping() ? List.of() : PartialDeadlockDetector.search(run, canMove);
        if (!unreachable.isEmpty()) {
            run.stop(new RunEnding.Deadlocked(unreachable));
        }
        return run.isStopping();
    }

    private List<UnfinishedProcess> longBlocked(List<ScheduleMove> moves) {
        if (steps < LEAST_STEPS_OF_A_LONG_RUN || !policy.isFair()) {
            return List.of();
        }
        Set<Proc> movers = movers(moves);
        return WaitSnapshot.of(run, steps, process -> !movers.contains(process) && process.waitingSince() <= steps / 2)
                .stream()
                .filter(UnfinishedProcess::isBlocked)
                .toList();
    }

    private static Set<Proc> movers(List<ScheduleMove> moves) {
        var movers = new HashSet<Proc>();
        moves.forEach(move -> movers.addAll(move.processes()));
        return movers;
    }

    private void make(ScheduleMove move) {
        if (move.kind() == ScheduleMove.Kind.STEP && !move.objects().isEmpty()) {
            StateHasher.observe(move.processes().getFirst(), move.option());
            switch (move.objects().getFirst()) {
                case ExploredChannel channel -> channel.noteLook();
                case Barrier barrier -> contested(barrier.name());
                default -> {}
            }
        }
        move.processes().forEach(process -> StateHasher.observe(process, 0));
        StateHasher.meet(move.processes());
        move.action().run();
    }
}
