package dev.fourlink.internal.states;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What a process waits for in one of its local states, with the moves from there that have come up so far. */
public final class Offer {
    public enum Kind {
        READ,
        WRITE,
        ALT,
        /** For the answer to {@code pending()}. */
        POLL,
        /** For leave to go on from a sleep, or to do something to its target. */
        STEP,
        /** For leave to end the program. */
        EXIT,
        /** It has written, and waits for its reader or for room. */
        HELD,
        JOINING,
        /** A branch that has ended, in a PAR that has not. */
        ENDED
    }

    /** One thing that it waits for. Only an ALT has more than one. */
    public record Guard(Type type, @Nullable Target target) {
        public enum Type {
            INPUT,
            OUTPUT,
            BARRIER,
            SKIP,
            TIMER,
            /** Never ready, or the same as an earlier guard. */
            NONE
        }

        boolean isInput() {
            return type != Type.OUTPUT;
        }

        Target at() {
            return Objects.requireNonNull(target);
        }
    }

    final Component process;
    final Kind kind;
    final Guard[] guards;
    final boolean daemon;
    /** The target of a wait that has just one. */
    final @Nullable Target only;

    /** Its line of the user's source, which is kept only for a {@link StateDiagram}. */
    @Nullable
    String source;

    /** The moves that it makes alone, by guard or by answer. */
    final Move[] alone;

    /** Those that it makes with others: by the reader's offer, or by all the others' offers and everyone's guards. */
    final Map<Object, Move> together = new ConcurrentHashMap<>(2);

    public Offer(Component process, Kind kind, List<Guard> guards, boolean daemon) {
        this.process = process;
        this.kind = kind;
        this.guards = guards.toArray(Guard[]::new);
        this.daemon = daemon;
        only = guards.size() == 1 ? guards.getFirst().target : null;
        alone = new Move[Math.max(2, guards.size())];
        for (int option = 0; option < alone.length; option++) {
            alone[option] = Move.alone(this, option);
        }
    }

    /** The position of its guard at this end, or a negative number. */
    int guardAt(Target target, boolean input) {
        for (int position = 0; kind == Kind.ALT && position < guards.length; position++) {
            if (guards[position].target == target && guards[position].isInput() == input) {
                return position;
            }
        }
        return -1;
    }

    boolean isCommittedTo(Target target, boolean input) {
        return only == target && kind == (input ? Kind.READ : Kind.WRITE);
    }

    /** Whether it is at a channel or a barrier, or in an ALT. */
    boolean waitsForOthers() {
        return kind != Kind.JOINING && kind != Kind.ENDED;
    }
}
