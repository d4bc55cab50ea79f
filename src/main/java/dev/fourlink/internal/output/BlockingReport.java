package dev.fourlink.internal.output;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.fourlink.simulation.BlockingDeadlock;
import java.util.ArrayList;
import java.util.List;

/** Tells of full queues that block each other for ever. That is a finding about the model, and no run has failed. */
final class BlockingReport {
    static final String KEY = "blocking_deadlocks";

    private static final int MOST_TOLD = 5;

    private BlockingReport() {}

    static JsonElement json(BlockingDeadlock deadlock) {
        var json = new JsonObject();
        json.addProperty("time", deadlock.time());
        json.add("cycle", JsonReport.array(deadlock.cycle(), JsonPrimitive::new));
        return json;
    }

    /** Undoes {@link #json}. */
    static BlockingDeadlock read(JsonObject json) {
        return new BlockingDeadlock(
                json.get("time").getAsDouble(),
                json.getAsJsonArray("cycle").asList().stream()
                        .map(JsonElement::getAsString)
                        .toList());
    }

    /** Clauses for the deadlocks of one run. */
    static List<String> of(List<BlockingDeadlock> deadlocks) {
        var clauses = new ArrayList<String>();
        deadlocks.stream()
                .limit(MOST_TOLD)
                .forEach(deadlock -> clauses.add("the model has a blocking deadlock: " + deadlock));
        if (deadlocks.size() > MOST_TOLD) {
            clauses.add("it has " + NumberFormats.count(deadlocks.size() - MOST_TOLD)
                    + " more blocking deadlocks, which the JSON lists");
        }
        return clauses;
    }

    /** A clause for replications, of which {@code deadlocked} had a deadlock. */
    static String of(long deadlocked, int runs, long seed, BlockingDeadlock first) {
        return "the model has a blocking deadlock in " + NumberFormats.count(deadlocked) + " of "
                + NumberFormats.count(runs) + " runs: with seed " + seed + ", " + first;
    }
}
