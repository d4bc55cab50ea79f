package dev.fourlink.study;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Names;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's closed networks, rebuilt from its text and tables. All jobs start at process 1. */
final class KumarHarousNetworks {
    /** The last two are network 3's other settings, which have no table. */
    static final List<String> NAMES = List.of("1", "2", "3", "3-mixing", "3-skewed");

    private static final Distribution SERVICE = Distribution.exponential(3000).floor(1);

    private KumarHarousNetworks() {}

    static Model.Builder model(String network, int jobs) {
        List<NodeSpec> nodes = switch (network) {
            case "1" -> List.of(delay(1, 2), delay(2, 3), delay(3, 4), delay(4, 1));
            case "2" ->
                List.of(
                        delay(1, 2),
                        fork(2, List.of(3, 4, 5), 0.33, 0.34, 0.33),
                        delay(3, 4),
                        merge(4, 1),
                        delay(5, 4));
            case "3" -> clusters(0.05, 0.95, 0.25, 0.25, 0.25, 0.25);
            case "3-mixing" -> clusters(0.5, 0.5, 0.25, 0.25, 0.25, 0.25);
            case "3-skewed" -> clusters(0.5, 0.5, 0.45, 0.45, 0.05, 0.05);
            default -> throw new BadInputException(Names.unknown("network", network, NAMES));
        };
        Model.Builder builder =
                Model.builder("kumar-harous-" + network).node(nodes.getFirst().jobs(jobs));
        nodes.stream().skip(1).forEach(builder::node);
        return builder;
    }

    private static List<NodeSpec> clusters(double leave, double stay, double... shares) {
        List<Integer> entries = List.of(2, 6, 11, 15);
        var nodes = new ArrayList<>(List.of(fork(1, entries, shares)));
        for (int entry : entries) {
            nodes.addAll(List.of(
                    merge(entry, entry + 1),
                    delay(entry + 1, entry + 2),
                    delay(entry + 2, entry + 3),
                    fork(entry + 3, List.of(entry, 10), stay, leave)));
        }
        nodes.add(9, merge(10, 1));
        return nodes;
    }

    private static NodeSpec delay(int process, int next) {
        return NodeSpec.server("p" + process, SERVICE).to("p" + next);
    }

    private static NodeSpec merge(int process, int next) {
        return NodeSpec.join("p" + process).to("p" + next);
    }

    private static NodeSpec fork(int process, List<Integer> targets, double... odds) {
        var route = new LinkedHashMap<String, Double>();
        IntStream.range(0, odds.length).forEach(i -> route.put("p" + targets.get(i), odds[i]));
        return NodeSpec.fork("p" + process).to(Route.random(route));
    }
}
