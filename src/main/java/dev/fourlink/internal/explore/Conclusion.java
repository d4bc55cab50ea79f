package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.Ending;
import java.util.List;

/** What a search came to. */
public sealed interface Conclusion {
    /**
     * A deadlock or a failure, and the way there.
     *
     * @param repeatable false if the program was seen to do something else under the same schedule
     */
    record Found(Ending fault, List<String> steps, String token, boolean repeatable) implements Conclusion {
        /** Whether its schedule has any steps, even if they are not told. */
        public boolean hasSteps() {
            return !token.isEmpty() && ReplayToken.parse(token).length() > 0;
        }
    }

    /** Every schedule was covered. */
    record Proved() implements Conclusion {}

    /** Nothing was found, but the search was not complete, for this reason. */
    record Incomplete(String reason) implements Conclusion {}
}
