package dev.fourlink.simulation;

import dev.fourlink.BadInputException;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Valid models of every shape, from a seed. Times are often whole numbers, so that events tie constantly. */
final class RandomModels {
    private static final List<String> CLASSES = List.of("red", "blue");

    private final Random random;

    /** Whether to keep to what TEXS can run, but for lookahead. */
    private boolean classless;

    /** What whole times are divided by. Tenths and thirds have sums that doubles do not add exactly. */
    private final double divisor;

    private RandomModels(long seed) {
        this(seed, 1);
    }

    private RandomModels(long seed, double divisor) {
        random = new Random(seed);
        this.divisor = divisor;
    }

    static Model any(long seed, int size) {
        return valid(new RandomModels(seed), size);
    }

    /** As {@link #any} or {@link #classless}, with every time divided by this. */
    static Model divided(long seed, int size, boolean classless, double divisor) {
        var models = new RandomModels(seed, divisor);
        models.classless = classless;
        return valid(models, size);
    }

    static Model classless(long seed, int size) {
        var models = new RandomModels(seed);
        models.classless = true;
        return valid(models, size);
    }

    private static Model valid(RandomModels models, int size) {
        while (true) {
            try {
                return models.network(size);
            } catch (BadInputException e) {
                if (!e.getMessage().contains("no time can pass")
                        && !e.getMessage().contains("class that it needs")) {
                    throw e;
                }
            }
        }
    }

    static Model line(long seed, int size) {
        var models = new RandomModels(seed);
        Model.Builder builder = models.builder();
        if (models.chance(80)) {
            builder.node(models.source("source").to("n0"));
        }
        for (int i = 0; i < size; i++) {
            NodeSpec node = models.chance(75) ? models.server("n" + i) : models.other("n" + i, false);
            builder.node(models.withJobs(node).to(i + 1 < size ? "n" + (i + 1) : Model.EXIT));
        }
        return builder.build();
    }

    private Model network(int size) {
        Model.Builder builder = builder();
        boolean open = chance(60);
        Supplier<String> anywhere = () -> open && chance(20) ? Model.EXIT : "n" + random.nextInt(size);
        for (int i = open ? 1 + random.nextInt(2) : 0; i > 0; i--) {
            builder.node(source("source" + i).to(route(anywhere, anywhere.get())));
        }
        for (int i = 0; i < size; i++) {
            String name = "n" + i;
            String next = "n" + (i + 1) % size;
            if (!classless && chance(12)) {
                forkAndJoin(name, route(anywhere, next)).forEach(builder::node);
                continue;
            }
            NodeSpec node = chance(65) ? server(name) : other(name, true);
            node = (i == 0 && !open ? node.jobs("red", 3).jobs("blue", 2) : withJobs(node)).to(route(anywhere, next));
            builder.node(!classless && chance(20) ? node.route(pick(CLASSES), route(anywhere, anywhere.get())) : node);
        }
        return builder.build();
    }

    private List<NodeSpec> forkAndJoin(String name, Route onward) {
        var nodes = new ArrayList<NodeSpec>();
        nodes.add(withJobs(NodeSpec.split(name, name + "a", name + "b", chance(50) ? name + "m" : name + "a")));
        nodes.add(server(name + "a").to(name + "m"));
        nodes.add(server(name + "b").to(name + "m"));
        nodes.add(NodeSpec.match(name + "m").to(onward));
        return nodes;
    }

    private Model.Builder builder() {
        int until = 10 + random.nextInt(60);
        return Model.builder("random")
                .until(until / divisor)
                .warmup(chance(30) ? random.nextInt(until) / divisor : 0)
                .seed(random.nextLong());
    }

    private NodeSpec source(String name) {
        NodeSpec source = chance(25)
                ? NodeSpec.sourceAt(
                        name,
                        random.ints(random.nextInt(20), 0, 30)
                                .mapToDouble(time -> time / divisor)
                                .toArray())
                : NodeSpec.source(name, time());
        return (chance(30) ? source.limit(random.nextInt(25)) : source).jobClass(pick(CLASSES));
    }

    private NodeSpec server(String name) {
        return NodeSpec.server(name, chance(10) ? Distribution.constant(0) : time())
                .servers(classless ? 1 : pick(List.of(1, 1, 1, 1, 2, 3, NodeSpec.INFINITE)));
    }

    private NodeSpec other(String name, boolean matches) {
        return switch (random.nextInt(classless ? 3 : matches ? 9 : 6)) {
            case 0 -> NodeSpec.fork(name);
            case 1 -> NodeSpec.join(name);
            case 2 -> NodeSpec.transfer(name);
            case 3 -> NodeSpec.custom(name, UsersNodes.Ferry::new);
            case 4 -> NodeSpec.custom(name, UsersNodes.Lossy::new);
            case 5 -> NodeSpec.custom(name, UsersNodes.Painter::new);
            default -> NodeSpec.match(name).needs("red", 1 + random.nextInt(2)).needs("blue", 1);
        };
    }

    private NodeSpec withJobs(NodeSpec node) {
        return chance(35) ? node.jobs(pick(CLASSES), 1 + random.nextInt(4)) : node;
    }

    private Distribution time() {
        return pick(List.of(
                Distribution.constant(1 / divisor),
                Distribution.constant(2 / divisor),
                Distribution.exponential(1 / divisor),
                Distribution.uniform(0.5 / divisor, 2 / divisor),
                Distribution.empirical(0, 1 / divisor, 2 / divisor),
                Distribution.sequence(0, 3 / divisor, 0, 1 / divisor)));
    }

    private Route route(Supplier<String> anywhere, String next) {
        if (chance(50)) {
            return Route.to(next);
        }
        if (chance(30)) {
            return Route.sequence(next, anywhere.get(), anywhere.get());
        }
        var shares = new HashMap<String, Double>();
        List.of(next, anywhere.get(), anywhere.get(), anywhere.get())
                .forEach(target -> shares.merge(target, 0.25, Double::sum));
        return Route.random(shares);
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
