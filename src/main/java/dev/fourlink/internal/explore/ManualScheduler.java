package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.Barrier;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.DeadlockWatch;
import dev.fourlink.internal.kernel.End;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Move;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Scheduler;
import dev.fourlink.internal.kernel.Unfinished;
import dev.fourlink.internal.live.Cores;
import dev.fourlink.internal.virtual.Baton;
import dev.fourlink.internal.virtual.StallWatch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs every process until it waits, asks a {@link Policy} which of the possible moves to make, and repeats. Timing is arbitrary, so each process has a
 * clock of its own, which its work, its waits and its partners advance. All state belongs to the holder of the baton.
 */
final class ManualScheduler implements Scheduler {
    private static final int MOST_CALLS_A_TURN = 1024;
    private static final int MOST_STEPS_OF_DAEMONS_ALONE = 2000;
    private static final int LEAST_STEPS_OF_A_LONG_RUN = 1000;
    private static final long POLL_NANOS = 1000;

    private final Run run;
    private final Policy policy;
    private final Races races;
    private final Baton baton = new Baton();
    private final Histories histories = new Histories();
    private final DeadlockWatch watch;
    private final StallWatch stalls;
    private final ArrayDeque<Proc> ready = new ArrayDeque<>();
    private final Map<End, Long> firstUsers = new HashMap<>();
    private int steps;
    private int stepsOfDaemonsAlone;
    private List<Unfinished> longBlocked = List.of();

    ManualScheduler(Run run, Cores cores, Policy policy, Races races) {
        this.run = run;
        this.policy = policy;
        this.races = races;
        baton.runOn(cores);
        watch = new DeadlockWatch(run);
        stalls = new StallWatch(run, baton);
    }

    /** If a long and fair schedule was cut short: those who had been blocked for half of it or more, in steps. */
    List<Unfinished> longBlocked() {
        return longBlocked;
    }

    /** Whether the run was ended while its daemons could have gone on. */
    boolean leftDaemonsRunning() {
        return stepsOfDaemonsAlone > MOST_STEPS_OF_DAEMONS_ALONE;
    }

    @Override
    public void start(Proc process) {
        histories.born(process, baton.holder());
        baton.enrol(process);
        ready.add(process);
    }

    @Override
    public void begin() {
        baton.pass(null, next());
    }

    @Override
    public void suspend(Proc self, long deadline) {
        if (!run.isStopping() || self.isJoining()) {
            Histories.of(self).calls = 0;
            self.timeWait(steps);
            run.outsideActivity().shared().beforeWait(self);
            baton.pass(self, next());
            baton.await(self);
        }
    }

    @Override
    public void resume(Proc process) {
        if (run.isStopping()) {
            baton.unwindAgain(process);
        } else if (!Histories.of(process).ready) {
            Histories.of(process).ready = true;
            ready.add(process);
        }
    }

    @Override
    public void interrupt(Proc process) {
        Histories.observe(process, Long.MAX_VALUE);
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
        histories.ended(self);
        run.outsideActivity().shared().beforeWait(self);
    }

    @Override
    public void finished(Proc self) {
        baton.resign(self);
        baton.pass(self, next());
    }

    @Override
    public long now() {
        Proc holder = baton.holder();
        return holder == null ? 0 : clock(holder);
    }

    @Override
    public long clock(Proc self) {
        return Histories.of(self).clock;
    }

    @Override
    public void skipTo(Proc process, long time) {
        Histories.of(process).clock = Math.clamp(time, clock(process), NEVER / 2);
    }

    @Override
    public void work(Proc self, long nanos) {
        skipTo(self, self.later(nanos));
        if (++Histories.of(self).calls > MOST_CALLS_A_TURN) {
            self.gate("computes", null);
        }
    }

    @Override
    public void polled(Proc self) {
        work(self, POLL_NANOS);
    }

    @Override
    public void made(Channel channel) {
        histories.made(channel, baton.holder());
    }

    @Override
    public void handed(Proc writer, Proc reader, Channel channel) {
        histories.handed(writer, reader, channel);
    }

    @Override
    public void stored(Proc writer, Channel channel) {
        histories.stored(writer, channel);
    }

    @Override
    public void fetched(Proc reader, Channel channel, boolean empty) {
        histories.fetched(reader, channel);
    }

    @Override
    public void observed(Proc process, long fact) {
        Histories.observe(process, fact);
    }

    @Override
    public void uses(Proc self, End end) {
        if (firstUsers.computeIfAbsent(end, _ -> self.identity()) != self.identity()) {
            races.on(end.name());
        }
    }

    /** Whether a partner is committed does not matter, as it may be late; whether a buffer is empty does. */
    @Override
    public void watches(Channel channel) {
        if (channel.store() != null) {
            races.on(channel.name());
        }
    }

    @Override
    public void contested(Barrier barrier) {
        races.on(barrier.name());
    }

    @Override
    public boolean isManual() {
        return true;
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

    /** The baton's holder sees for itself that the run is stopping, and passes it round. */
    @Override
    public void unwind() {}

    @Override
    public boolean skipStalled() {
        return baton.seize();
    }

    /** The cores are the search's, and outlast this run. */
    @Override
    public void close() {}

    /** The process to run next, or null if the run has stopped. */
    private @Nullable Proc next() {
        while (!run.isStopping()) {
            Proc process = ready.poll();
            if (process != null) {
                Histories.of(process).ready = false;
                Histories.observe(process, 1);
                return process;
            }
            step();
        }
        return null;
    }

    private void step() {
        var moves = new ArrayList<Move>();
        for (Proc process : baton.unfinished()) {
            if (process.isInterrupted()) {
                interrupted(process);
            }
            Move.addThoseOf(process, moves);
        }
        if (!ready.isEmpty()) {
            return;
        }

        if (run.isComplete() && (moves.isEmpty() || ++stepsOfDaemonsAlone > MOST_STEPS_OF_DAEMONS_ALONE)) {
            run.stop(new Ending.Finished());
        } else if (moves.isEmpty()) {
            watch.concludeAtStandstill();
        } else if (!policy.looksBefore(steps++) || !findsDeadlockBeside(moves)) {
            Move move = policy.choose(moves, () -> histories.state(baton.unfinished()));
            if (move == null) {
                longBlocked = longBlocked(moves);
                run.stop(new Ending.Finished());
            } else {
                make(move);
            }
        }
    }

    private boolean findsDeadlockBeside(List<Move> moves) {
        watch.lookAtRest(movers(moves)::contains);
        return run.isStopping();
    }

    private List<Unfinished> longBlocked(List<Move> moves) {
        if (steps < LEAST_STEPS_OF_A_LONG_RUN || !policy.isFair()) {
            return List.of();
        }
        Set<Proc> movers = movers(moves);
        return Unfinished.in(run, steps, process -> !movers.contains(process) && process.waitingSince() <= steps / 2)
                .stream()
                .filter(Unfinished::isBlocked)
                .toList();
    }

    private static Set<Proc> movers(List<Move> moves) {
        var movers = new HashSet<Proc>();
        moves.forEach(move -> movers.addAll(move.processes()));
        return movers;
    }

    private void make(Move move) {
        if (move.kind() == Move.Kind.STEP && !move.objects().isEmpty()) {
            Histories.observe(move.processes().getFirst(), move.option());
            switch (move.objects().getFirst()) {
                case Channel channel -> watches(channel);
                case Barrier barrier -> contested(barrier);
                default -> {}
            }
        }
        move.processes().forEach(process -> Histories.observe(process, 0));
        Histories.meet(move.processes());
        move.action().run();
    }
}
