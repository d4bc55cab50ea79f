package dev.fourlink.simulation;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.engine.graph.NodeFactory;
import dev.fourlink.model.Discipline;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeGroup;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Gives one of the {@link RandomModels} disciplines, limits, switches of class and the like, from a seed. */
final class RandomQueues {
    private static final List<String> CLASSES = List.of("red", "blue");
    private static final String REDRAWN =
            ".*(jobs at time 0|a node of your own|no time can pass|class that it needs).*";

    private final Random random;
    private final Model plain;
    private final List<String> servers;

    /** Whether every server is small and blocks, which makes long chains of blocked jobs, and deadlocks. */
    private boolean tight;

    private RandomQueues(long seed, Model plain) {
        random = new Random(~seed);
        this.plain = plain;
        servers = names(node -> node.type() == NodeSpec.Type.SERVER);
    }

    static Model any(long seed, int size) {
        var models = new RandomQueues(
                seed, Math.floorMod(seed, 7) == 0 ? RandomModels.line(seed, size) : RandomModels.any(seed, size));
        while (true) {
            try {
                return models.draw();
            } catch (BadInputException e) {
                if (!e.getMessage().matches(REDRAWN)) {
                    throw e;
                }
            }
        }
    }

    private Model draw() {
        tight = chance(50);
        Model.Builder builder = Model.builder("queues")
                .until(plain.until())
                .warmup(plain.warmup())
                .seed(plain.seed())
                .percentiles(chance(40));
        if (chance(25)) {
            builder.resolution(pick(List.of(0.1, 0.25, 1.0 / 3, 1.0)));
        }
        plain.nodes().forEach(node -> builder.node(vary(node)));
        List<String> members = names(node -> !List.of(NodeSpec.Type.SOURCE, NodeSpec.Type.SINK, NodeSpec.Type.CUSTOM)
                .contains(node.type()));
        for (int group = 0; !members.isEmpty() && group < 2 && chance(30); group++) {
            NodeGroup all =
                    NodeGroup.of("g" + group, 1 + random.nextInt(7), pick(members), pick(members), pick(members));
            NodeGroup some = chance(35) ? all.classes(pick(CLASSES)) : all;
            builder.group(chance(60) ? some.blockWhenFull() : some);
        }
        return builder.build();
    }

    private NodeSpec vary(NodeSpec node) {
        return switch (node.type()) {
            case SINK -> node;
            case SPLIT ->
                chance(50)
                        ? node.copies(
                                pick(node.targets()),
                                pick(List.of(Distribution.constant(2), Distribution.empirical(0, 1, 2))))
                        : node;
            case MATCH -> sender(node.classNeeds().isEmpty() && chance(50) ? node.first(1 + random.nextInt(3)) : node);
            case SOURCE -> sender(chance(35) ? withRates(node) : node);
            case SERVER -> sender(tight || chance(70) ? server(node) : node);
            case CUSTOM -> switching(node);
            case FORK, JOIN, TRANSFER -> sender(node);
        };
    }

    private NodeSpec withRates(NodeSpec source) {
        NodeSpec rates = NodeSpec.sourceWithRates(source.name(), Map.of(1.0, 2.0, 3.0, 0.0, 5.0, chance(50) ? 0.5 : 0))
                .jobClass(NodeFactory.view(source).classesGiven().iterator().next())
                .to(source.defaultRoute().orElseThrow());
        return chance(70) ? rates.period(7) : rates;
    }

    private NodeSpec server(NodeSpec plainServer) {
        NodeSpec node = plainServer.discipline(pick(List.of(
                Discipline.FCFS,
                Discipline.FCFS,
                Discipline.LCFS,
                Discipline.RANDOM,
                Discipline.PS,
                Discipline.priority(pick(CLASSES)),
                Discipline.preemptive(pick(CLASSES)))));
        if (chance(10)) {
            node = node.servers(1).discipline(Discipline.weightedSharing(Map.of("red", 3.0, "blue", 0.7)));
        }
        node = chance(40) && !isInstant(node) ? node.service(pick(CLASSES), time()) : node;
        node = chance(25) ? node.patience(chance(15) ? Distribution.constant(0) : time()) : node;
        if (tight || chance(50)) {
            int jobs = node.initialJobs().values().stream().reduce(0, Integer::sum);
            node = node.capacity(Math.max(jobs, 1 + random.nextInt(tight ? 2 : 5)));
            node = tight || chance(40) ? node.blockWhenFull() : node;
        }
        return node;
    }

    /** The branches of a split keep their routes, so that its copies do not multiply. */
    private NodeSpec sender(NodeSpec node) {
        if (servers.size() < 2 || !chance(15) || node.name().matches("n\\d+[ab]")) {
            return switching(node);
        }
        Route shortest = Route.shortest(
                Stream.generate(() -> pick(servers)).limit(3).distinct().toArray(String[]::new));
        return switching(chance(70) ? node.to(shortest) : node.route(pick(CLASSES), shortest));
    }

    private NodeSpec switching(NodeSpec node) {
        if (!chance(20)) {
            return node;
        }
        return chance(50) ? node.becomes("red", "blue") : node.becomes(pick(CLASSES), Map.of("red", 0.4, "blue", 0.6));
    }

    /** After a user's node, validation cannot tell which class goes round a cycle in no time. */
    private static boolean isInstant(NodeSpec server) {
        DoubleSupplier times = server.service().orElseThrow().sampler(new Random(0));
        return DoubleStream.generate(times).limit(20).allMatch(time -> time == 0);
    }

    private Distribution time() {
        return pick(List.of(
                Distribution.constant(1),
                Distribution.constant(0.3),
                Distribution.sequence(2, 0, 1),
                Distribution.normal(1, 1),
                Distribution.pareto(2.5, 0.5),
                Distribution.coxian(new double[] {0.5, 2}, new double[] {0.3})));
    }

    private List<String> names(Predicate<NodeSpec> wanted) {
        return plain.nodes().stream().filter(wanted).map(NodeSpec::name).toList();
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
