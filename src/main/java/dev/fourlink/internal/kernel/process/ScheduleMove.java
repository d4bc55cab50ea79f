package dev.fourlink.internal.kernel.process;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that could happen next under a manual scheduler, which chooses among them.
 *
 * @param kind what happens
 * @param processes who takes part; a writer comes before its reader
 * @param option tells apart the moves of one kind that the same processes could make
 * @param name of the channel or barrier; for a {@link Kind#STEP}, what the process does
 * @param objects the channels and barriers that it changes or depends on; the first is the one named
 * @param forced whether those who take part have no other move, now or later, unless a rival uses the object too
 * @param action makes it happen
 */
public record ScheduleMove(
        Kind kind,
        List<Proc> processes,
        long option,
        String name,
        List<Object> objects,
        boolean forced,
        Runnable action) {
    public enum Kind {
        /** A writer and a reader meet. */
        RENDEZVOUS,
        /** A value goes into a buffer. */
        PUT,
        /** A value comes out of a buffer. */
        TAKE,
        /** An ALT chooses a guard; or two meet on a channel. */
        CHOOSE,
        /** A barrier completes. */
        SYNC,
        /** One process does something else whose timing can matter. */
        STEP
    }

    /** The name of a move in which an ALT chooses a timer. */
    public static final String TIMER = "a timer";

    /** Stands for everything, in the objects of a move that depends on every other. */
    public static final Object EVERYTHING = new Object();

    /** Adds the moves in which this process has the first part. */
    public static void addThoseOf(Proc process, List<ScheduleMove> moves) {
        if (process.isWaiting()) {
            process.cause.addMoves(process, moves);
            if (process.isInterrupted() && process.cause.mayBeInterrupted(process)) {
                moves.add(new ScheduleMove(
                        Kind.STEP,
                        List.of(process),
                        -1,
                        "is interrupted",
                        List.of(EVERYTHING),
                        false,
                        process::cancelWait));
            }
        }
    }

    /** Tells it from the moves that are possible with it, and is the same whenever the same processes do the same. */
    public long id() {
        long id = idOf(kind, option);
        for (Proc process : processes) {
            id += partInId(process.identity());
        }
        return id;
    }

    /** An id is this, plus {@link #partInId} for each process. */
    @SuppressWarnings("EnumOrdinal") // a token is good only for the release that made it
    public static long idOf(Kind kind, long option) {
        return Hashes.mix(kind.ordinal(), option);
    }

    public static long partInId(long identity) {
        return Hashes.mix(0, identity);
    }

    /** The value that a rendezvous or a put carries; for a channel of ints, boxed. */
    public @Nullable Object value() {
        return processes.getFirst().message();
    }

    public boolean isTimeOut() {
        return kind == Kind.CHOOSE && name.endsWith(TIMER);
    }
}
