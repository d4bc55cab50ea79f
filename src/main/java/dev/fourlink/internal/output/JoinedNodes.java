package dev.fourlink.internal.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.fourlink.internal.access.JobLimit;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells which nodes every protocol keeps in one process, and why. */
final class JoinedNodes {
    private static final int MOST_SETS_TOLD = 8;
    private static final int MOST_REASONS_TOLD = 3;

    private record Joined(List<String> nodes, List<String> reasons) {}

    private final List<Joined> sets = new ArrayList<>();

    JoinedNodes(Model model, List<List<String>> joined) {
        if (joined.isEmpty()) {
            return;
        }
        var setOf = new HashMap<String, Joined>();
        for (List<String> nodes : joined) {
            sets.add(new Joined(nodes, new ArrayList<>()));
            nodes.forEach(node -> setOf.put(node, sets.getLast()));
        }
        for (JobLimit limit : ModelFeatures.limits(model)) {
            String name = Excerpts.quoted(limit.name());
            if (limit.isGroup()) {
                explain(
                        setOf,
                        limit.nodes().getFirst(),
                        "the group " + name + " limits the jobs in its nodes"
                                + (limit.blocks() ? " and blocks its senders" : ""));
            } else if (limit.blocks()) {
                explain(setOf, limit.name(), name + " blocks its senders when it is full");
            }
        }
        for (NodeSpec node : model.nodes()) {
            if (!ModelFeatures.view(node).compared().isEmpty()) {
                explain(setOf, node.name(), Excerpts.quoted(node.name()) + " sends jobs to the shortest queue");
            }
        }
    }

    JsonArray json() {
        return JsonReport.array(sets, set -> {
            var json = new JsonObject();
            json.add("nodes", JsonReport.array(set.nodes, JsonPrimitive::new));
            json.add("reasons", JsonReport.array(set.reasons, JsonPrimitive::new));
            return json;
        });
    }

    void print(PrintWriter out) {
        for (Joined set : sets.subList(0, Math.min(sets.size(), MOST_SETS_TOLD))) {
            int told = Math.min(set.reasons.size(), MOST_REASONS_TOLD);
            TextReport.fact(
                    "Joined",
                    Excerpts.listed(set.nodes) + " share one process, because "
                            + String.join(", and ", set.reasons.subList(0, told))
                            + (told < set.reasons.size() ? ", among other reasons" : ""),
                    out);
        }
        if (sets.size() > MOST_SETS_TOLD) {
            TextReport.fact(
                    "Joined",
                    NumberFormats.count(sets.size() - MOST_SETS_TOLD) + " more sets, which the JSON lists",
                    out);
        }
    }

    private static void explain(Map<String, Joined> setOf, String node, String reason) {
        Joined set = setOf.get(node);
        if (set != null) {
            set.reasons.add(reason);
        }
    }
}
