package dev.fourlink.internal.input;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Watches the commas of one list of numbers. In {@code [0,5, 6,7]} the bare ones look like decimal commas, as others
 * have a space. They do not in {@code [0,5]}, where none has, nor in {@code [1,2,3, 4]}, as no number has two. One
 * before a leading zero, as in {@code [1,000]}, is always in doubt.
 */
final class DecimalCommaDetector {
    /** Two items that may have been meant as one number, and the second of them. */
    record Pair(String text, Event at) {}

    private @Nullable ScalarEvent previous;
    private @Nullable Pair first;
    private @Nullable Pair padded;
    private boolean numbers = true;
    private boolean afterBare;
    private boolean spaced;
    private boolean chained;

    void see(Event item) {
        if (!(numbers
                && item instanceof ScalarEvent scalar
                && scalar.isPlain()
                && Quantities.isNumber(scalar.getValue()))) {
            numbers = false;
            return;
        }
        if (previous != null) {
            seeComma(previous, scalar);
        }
        previous = scalar;
    }

    Optional<Pair> doubtful() {
        return Optional.ofNullable(spaced && !chained ? first : padded).filter(_ -> numbers);
    }

    private void seeComma(ScalarEvent before, ScalarEvent after) {
        Mark end = before.getEndMark().orElseThrow();
        Mark start = after.getStartMark().orElseThrow();
        boolean bare = start.getLine() == end.getLine() && start.getColumn() == end.getColumn() + 1;
        spaced |= !bare;
        chained |= bare && afterBare;
        afterBare = bare;
        if (bare
                && padded == null
                && before.getValue().matches("[-+]?\\d+")
                && after.getValue().matches("\\d+([eE].*)?")) {
            var pair = new Pair(before.getValue() + "," + after.getValue(), after);
            first = first == null ? pair : first;
            padded = after.getValue().matches("0\\d.*") ? pair : null;
        }
    }
}
