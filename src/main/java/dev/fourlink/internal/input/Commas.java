package dev.fourlink.internal.input;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Watches the commas of one list. In {@code [0,5, 6,7]} the bare ones look like decimal commas, as others have a space. They do not in
 * {@code [0,5]}, where none has, nor in {@code [1,2,3, 4]}, as no number has two.
 */
final class Commas {
    private @Nullable ScalarEvent previous;
    private @Nullable String pair;
    private boolean afterBare;
    private boolean spaced;
    private boolean chained;

    void see(Event item) {
        ScalarEvent before = previous;
        previous = item instanceof ScalarEvent scalar && scalar.isPlain() ? scalar : null;
        boolean bare = false;
        if (before != null && previous != null) {
            Mark end = before.getEndMark().orElseThrow();
            Mark start = previous.getStartMark().orElseThrow();
            if (start.getLine() == end.getLine()) {
                bare = start.getColumn() == end.getColumn() + 1;
                spaced |= !bare;
            }
            if (bare
                    && pair == null
                    && before.getValue().matches("[-+]?\\d+")
                    && previous.getValue().matches("\\d+")) {
                pair = before.getValue() + "," + previous.getValue();
            }
        }
        chained |= bare && afterBare;
        afterBare = bare;
    }

    /** The first two items that may have been meant as one number. */
    Optional<String> doubtful() {
        return Optional.ofNullable(pair).filter(_ -> spaced && !chained);
    }
}
