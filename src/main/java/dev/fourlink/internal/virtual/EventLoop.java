package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.deadlock.DeadlockDetector;
import dev.fourlink.internal.kernel.deadlock.PartialDeadlockDetector;
import dev.fourlink.internal.kernel.deadlock.WaitSnapshot;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Advances virtual time until some process has Java code to run. It looks for deadlock on the way, at moments that
 * depend on the run alone, so that a report is the same every time. The execution token's holder runs it.
 */
final class EventLoop {
    private static final long FIRST_LOOK = 32;
    private static final long EVENTS_A_PROCESS_BETWEEN_LOOKS = 256;
    private static final long MOST_TURNS_AT_AN_INSTANT = 10_000_000;

    private final Run run;
    private final EventCalendar calendar;
    private final DeadlockDetector watch;
    private final PartialDeadlockDetector partialWatch;
    private final InputReaders readers;
    private final ExecutionToken token;
    private @Nullable ProcessTask turn;
    private long events;
    private long nextLook = FIRST_LOOK;
    private long restSeenUntil;
    private long instant;
    private long timelessTurns;

    EventLoop(Run run, EventCalendar calendar, InputReaders readers, ExecutionToken token) {
        this.readers = readers;
        this.token = token;
        this.run = run;
        this.calendar = calendar;
        watch = new DeadlockDetector(run);
        partialWatch = new PartialDeadlockDetector(run);
    }

    void giveTurn(ProcessTask task) {
        turn = task;
    }

    /** The process to run next, or null if the run has stopped. */
    @Nullable
    ProcessTask next(int processes) {
        turn = null;
        while (!run.isStopping()) {
            if (!readers.isEmpty() && readers.wakeOne()) {
                continue;
            }
            if (calendar.isEmpty() || calendar.next().time() > run.timeLimit()) {
                standStill();
            } else if (calendar.next() instanceof ProcessTask.Alarm alarm && alarm.time() / 2 > restSeenUntil) {
                restSeenUntil = alarm.time(); // a deadlock need not wait for a long sleep to end
                watch.lookAtRest();
                lookForPartialDeadlock();
            } else if (++events >= nextLook) {
                nextLook = events + Math.min(events, (processes + 16) * EVENTS_A_PROCESS_BETWEEN_LOOKS);
                heedInterrupts();
                watch.look();
                lookForPartialDeadlock();
            } else {
                calendar.fireNext();
                if (turn != null && timeCanPass(turn)) {
                    return turn;
                }
            }
        }
        return null;
    }

    private void lookForPartialDeadlock() {
        if (!run.isStopping() && partialWatch.isDue()) {
            token.afterNextPause(() -> partialWatch.report(partialWatch.search()));
        }
    }

    /** Nothing more is due before the time limit. */
    private void standStill() {
        if (heedInterrupts()) {
            return;
        }
        if (calendar.isEmpty() && readers.isEmpty()) {
            watch.concludeAtStandstill();
            return;
        }
        watch.lookAtRest();
        if (!run.isStopping() && !(calendar.isEmpty() && readers.awaitOne())) {
            calendar.endAt(run.timeLimit(), readers.idleAccount());
            WaitSnapshot.cutShort(run, new RunEnding.TimeUp());
        }
    }

    /** Code that has not been rewritten can interrupt a process's thread without telling the kernel. */
    private boolean heedInterrupts() {
        boolean any = false;
        for (Proc process : token.unfinished()) {
            any |= ProcessTask.of(process).heedInterrupt();
        }
        return any;
    }

    /**
     * Where communication is free, daemons that only talk to each other would stop the clock for ever. Any processes
     * that do so would keep a run from its time limit.
     */
    private boolean timeCanPass(ProcessTask task) {
        boolean limited = run.timeLimit() != Scheduler.NEVER;
        if (calendar.now() != instant || !(limited || task.process.isDaemon())) {
            instant = calendar.now();
            timelessTurns = 0;
        } else if (++timelessTurns % MOST_TURNS_AT_AN_INSTANT == 0 && (limited || calendar.hasLater())) {
            run.refuse(
                    (task.process.isDaemon() ? "daemon '" : "process '") + task.process.name()
                            + "' and its partners keep communicating in no time, so the clock never moves",
                    task.process.stack(),
                    "Give their loop some Cpu.work, choose a chip on which communication costs");
            return false;
        }
        return true;
    }
}
