package dev.fourlink.internal.relevance;

import java.lang.constant.ConstantDescs;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What random generators do. The state of one is its element. A rewritten class passes each draw through
 * {@code RandomDraws}, where the search can choose it. Any other draw from an unseeded generator differs between runs.
 */
record RandomModels(CallGraph calls) {
    private static final String HOOKS = "dev/fourlink/internal/rewriting/RandomDraws.";
    private static final String GENERATORS =
            "java/util/(Random|SplittableRandom|concurrent/ThreadLocalRandom|random/RandomGenerator)\\.";

    private static final Pattern MAKES = Pattern.compile(GENERATORS + "<init>.*");
    private static final Pattern DRAWS =
            Pattern.compile(GENERATORS + "next(Int|Long|Float|Double|Boolean|Gaussian|Exponential)\\(.*");
    private static final Pattern FRACTIONS = Pattern.compile("java/lang/(Strict)?Math\\.random.*");

    /** Their results come from an unseeded generator. */
    private static final Pattern UNSEEDED =
            Pattern.compile("java/util/(UUID\\.randomUUID|random/\\w+\\.(of|getDefault" + "|create(?=\\(\\))))\\(.*");

    boolean apply(CallSite site, String method) {
        FlowGraph graph = calls.graph;
        String drawn = "the random number that is drawn at " + site.place();
        if (method.startsWith(HOOKS + "drawn(")) {
            choose(site);
        } else if (method.startsWith("java/util/concurrent/ThreadLocalRandom.current(")) {
            unseeded(site.result(), site);
        } else if (MAKES.matcher(method).matches()) {
            return make(site);
        } else if (DRAWS.matcher(method).matches()) {
            Value generator = site.self();
            site.arguments().forEach(bound -> bound.need(Value.CONTENT, site.passing()));
            site.result().dependsOn(graph.derived(site.result().type, Value.Operation.OTHER, generator.element()));
            site.caller().accesses.add(new Routine.Access(generator, true, true));
            graph.unrepeatable(site.result(), () -> generator.alias().unseeded, drawn);
        } else if (FRACTIONS.matcher(method).matches()) {
            site.result().given = Range.of(0, 1);
            graph.unrepeatable(site.result(), () -> true, drawn);
        } else {
            if (UNSEEDED.matcher(method).matches()
                    || method.startsWith("java/util/Collections.shuffle(Ljava/util/List;)")) {
                graph.hazard(() -> Optional.of(
                        site.callee() + " at " + site.place() + " makes random choices that the search cannot try"));
            }
            return method.startsWith(HOOKS);
        }
        return true;
    }

    private boolean make(CallSite site) {
        Value generator = site.self();
        site.arguments().forEach(generator.element()::dependsOn);
        if (site.arguments().isEmpty()) {
            unseeded(generator, site);
            if (!site.next().equals("unseeded")) {
                Value seed = calls.graph.derived(ConstantDescs.CD_long, Value.Operation.OTHER);
                generator.element().dependsOn(seed);
                calls.graph.unrepeatable(seed, () -> true, "the generator that is made at " + site.place());
            }
        }
        return generator != site.caller().receiver;
    }

    private void unseeded(Value generator, CallSite site) {
        generator.alias().unseeded = true;
        calls.graph.hazard(() -> generator.isOutside()
                ? Optional.of("the unseeded generator from " + site.place()
                        + " is given to the JDK, which makes random choices that the search cannot try")
                : Optional.empty());
    }

    /** The arguments are the generator, what it drew, the origin, the bound and the name of the site. */
    private void choose(CallSite site) {
        Value draw = calls.graph.derived(site.result().type, Value.Operation.DRAW, site.argument(2), site.argument(3));
        Value generator = site.argument(0);
        if (Types.mayHaveParts(generator.type)) {
            draw.dependsOn(generator.element());
        }
        site.result().dependsOn(draw);
        calls.draws
                .computeIfAbsent((String) Objects.requireNonNull(site.argument(4).constant), _ -> new LinkedHashSet<>())
                .add(site.result());
    }
}
