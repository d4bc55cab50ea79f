package dev.fourlink.check;

import dev.fourlink.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One order of events, which fits any network. Its <em>n</em>th choice picks among the moves that are possible at the
 * <em>n</em>th step, counting from 0 and going round them as often as need be. When the choices run out, the moves take
 * turns. So a shorter list, or one with smaller numbers, is still a schedule, and a property test can shrink it. The
 * order of the moves is not fixed, so the same list may be another schedule in a later release.
 */
public final class Schedule {
    private final List<Integer> choices;

    private Schedule(List<Integer> choices) {
        this.choices = choices;
    }

    /**
     * The schedule that makes these choices first.
     *
     * @throws BadInputException if a choice is negative
     */
    public static Schedule of(List<Integer> choices) {
        List<Integer> kept = List.copyOf(choices);
        for (int step = 0; step < kept.size(); step++) {
            if (kept.get(step) < 0) {
                throw new BadInputException(
                        "a schedule's choices count from 0, but that of step " + (step + 1) + " is " + kept.get(step));
            }
        }
        return new Schedule(kept);
    }

    public List<Integer> choices() {
        return choices;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schedule that && choices.equals(that.choices);
    }

    @Override
    public int hashCode() {
        return choices.hashCode();
    }

    @Override
    public String toString() {
        return "schedule " + choices;
    }
}
