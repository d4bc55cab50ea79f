package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.DeadlockWatch;
import dev.fourlink.internal.kernel.Run;
import org.jspecify.annotations.Nullable;

/**
 * Advances virtual time until some process has Java code to run. It looks for deadlock on the way, at moments that depend
 * on the run alone, so that a report is the same every time. The baton's holder runs it.
 */
final class EventLoop {
    private static final long FIRST_LOOK = 32;
    private static final long EVENTS_A_PROCESS_BETWEEN_LOOKS = 256;
    private static final long MOST_DAEMON_TURNS_AT_AN_INSTANT = 10_000_000;

    private final Run run;
    private final Calendar calendar;
    private final DeadlockWatch watch;
    private @Nullable ProcessTask turn;
    private long events;
    private long nextLook = FIRST_LOOK;
    private long restSeenUntil;
    private long instant;
    private long daemonTurns;

    EventLoop(Run run, Calendar calendar) {
        this.run = run;
        this.calendar = calendar;
        watch = new DeadlockWatch(run);
    }

    void giveTurn(ProcessTask task) {
        turn = task;
    }

    /** The process to run next, or null if the run has stopped. */
    @Nullable
    ProcessTask next(int processes) {
        turn = null;
        while (!run.isStopping()) {
            if (calendar.isEmpty()) {
                watch.concludeAtStandstill();
            } else if (calendar.next() instanceof ProcessTask.Alarm alarm && alarm.time() / 2 > restSeenUntil) {
                restSeenUntil = alarm.time(); // a deadlock need not wait for a long sleep to end
                watch.lookAtRest();
            } else if (++events >= nextLook) {
                nextLook = events + Math.min(events, (processes + 16) * EVENTS_A_PROCESS_BETWEEN_LOOKS);
                watch.look();
            } else {
                calendar.fireNext();
                if (turn != null && timeCanPass(turn)) {
                    return turn;
                }
            }
        }
        return null;
    }

    /** Where communication is free, daemons that only talk to each other would stop the clock for ever. */
    private boolean timeCanPass(ProcessTask task) {
        if (calendar.now() != instant || !task.process.isDaemon()) {
            instant = calendar.now();
            daemonTurns = 0;
        } else if (++daemonTurns % MOST_DAEMON_TURNS_AT_AN_INSTANT == 0 && calendar.hasLater()) {
            run.refuse(
                    "daemon '" + task.process.name()
                            + "' and its partners keep communicating in no time, so the clock never moves",
                    task.process.thread(),
                    "Give their loop some Cpu.work, choose a chip on which communication costs");
            return false;
        }
        return true;
    }
}
