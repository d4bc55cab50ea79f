package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the searches need to know of moves. */
final class Moves {
    private static final int MOST_LETTERS_OF_A_VALUE = 40;

    private Moves() {}

    static @Nullable ScheduleMove withId(List<ScheduleMove> moves, long id) {
        for (ScheduleMove move : moves) {
            if (move.id() == id) {
                return move;
            }
        }
        return null;
    }

    @SuppressWarnings("ReferenceEquality") // it is one of them, and to compare two moves is slow
    static int positionOf(ScheduleMove move, List<ScheduleMove> moves) {
        int position = 0;
        while (moves.get(position) != move) {
            position++;
        }
        return position;
    }

    /** Whether making one leaves the other possible, and either order gives the same state. */
    static boolean commute(ScheduleMove a, ScheduleMove b) {
        return Collections.disjoint(a.processes(), b.processes())
                && Collections.disjoint(a.objects(), b.objects())
                && !a.objects().contains(ScheduleMove.EVERYTHING)
                && !b.objects().contains(ScheduleMove.EVERYTHING);
    }

    /** The move in words. Call it before the move is made. */
    static String tell(ScheduleMove move) {
        return tell(move, () -> brief(move.value()));
    }

    /** The same, for a move that stands for several, as a state leaves out the values that do not matter. */
    static String tellWithoutValue(ScheduleMove move) {
        return tell(move, () -> "a value");
    }

    private static String tell(ScheduleMove move, Supplier<String> value) {
        List<String> names = move.processes().stream().map(Proc::name).toList();
        String first = names.getFirst();
        return switch (move.kind()) {
            case RENDEZVOUS -> first + " sends " + value.get() + " to " + names.getLast() + " on " + move.name();
            case PUT -> first + " puts " + value.get() + " in the buffer of " + move.name();
            case TAKE -> first + " takes a value from the buffer of " + move.name();
            case CHOOSE -> String.join(" and ", names) + (names.size() == 1 ? " chooses " : " choose ") + move.name();
            case SYNC -> String.join(", ", names) + (names.size() == 1 ? " syncs on " : " sync on ") + move.name();
            case STEP -> first + " " + move.name();
        };
    }

    private static String brief(@Nullable Object value) {
        if (value instanceof Collection<?> && value.getClass().getEnclosingClass() != null) {
            return value instanceof List<?> ? "a List" : "a Collection"; // the JDK's own names mean nothing to a reader
        }
        if (value != null && !StateHasher.isPlainValue(value)) {
            return "a "
                    + (value.getClass().isHidden() || value.getClass().isAnonymousClass()
                            ? "value"
                            : value.getClass().getSimpleName());
        }
        String text = String.valueOf(value).replaceAll("\\p{Cc}", " ");
        text = text.length() > MOST_LETTERS_OF_A_VALUE ? text.substring(0, MOST_LETTERS_OF_A_VALUE) + "..." : text;
        return value instanceof String ? "\"" + text + "\"" : text;
    }
}
