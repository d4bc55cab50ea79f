package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.ending.RunEnding;
import java.util.List;

/** What a search came to. */
public sealed interface SearchResult {
    /**
     * A deadlock or a failure, and the way there.
     *
     * @param repeatable false if the program was seen to do something else under the same schedule
     */
    record Found(RunEnding fault, List<String> steps, String token, boolean repeatable) implements SearchResult {
        /** Whether its schedule has any steps, even if they are not told. */
        public boolean hasSteps() {
            return !token.isEmpty() && ReplayToken.parse(token).length() > 0;
        }
    }

    /** A schedule whose last {@code loop} steps can be repeated for ever. */
    record Livelock(List<String> steps, int loop, String token) implements SearchResult {}

    /** Every schedule was covered. */
    record Proved() implements SearchResult {}

    /** Nothing was found, but the search was not complete, for this reason. */
    record Incomplete(String reason) implements SearchResult {}
}
