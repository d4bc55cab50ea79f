package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.Ending;
import java.util.List;

/** What a search came to. */
public sealed interface Conclusion {
    /** A deadlock or a failure, and the way there. */
    record Found(Ending fault, List<String> steps, String token) implements Conclusion {}

    /** Every schedule was covered. */
    record Proved() implements Conclusion {}

    /** Nothing was found, but the search was not complete, for this reason. */
    record Incomplete(String reason) implements Conclusion {}
}
