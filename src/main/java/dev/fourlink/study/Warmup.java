package dev.fourlink.study;

import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.model.Model;
import java.util.Optional;

/**
 * The time by which a model has forgotten how it began, as pilot runs show it. It depends only on the model and its
 * seed.
 *
 * <pre>{@code
 * Warmup warmup = Warmup.find(model);
 * Result result = Simulation.of(warmup.model()).run();
 * }</pre>
 */
public final class Warmup {
    private static final double MOST_PILOT_ARRIVALS = 20_000_000;

    private final Model model;
    private final Optional<String> problem;

    Warmup(Model model, Optional<String> problem) {
        this.model = model;
        this.problem = problem;
    }

    /**
     * Makes pilot runs, none of them longer than the model's {@code until}, and blocks until they have ended. The
     * model's own warm-up is ignored. It throws what {@link dev.fourlink.simulation.Simulation#run} does.
     */
    public static Warmup find(Model model) {
        return find(model, Batch.cores());
    }

    /** As {@link #find(Model)}, with at most this many pilot runs side by side. */
    public static Warmup find(Model model, int atOnce) {
        return new WarmupSearch(model, false, MOST_PILOT_ARRIVALS, Batch.requireParallelism(atOnce)).find();
    }

    /**
     * When statistics should begin. If the model has not settled it is half of {@code until}; or it is 0, if the model
     * runs out of work or its queues block each other for ever.
     */
    public double time() {
        return model.warmup();
    }

    /** The model with this warm-up. */
    public Model model() {
        return model;
    }

    /** Whether the number of jobs at every node came to a steady state. */
    public boolean settled() {
        return problem.isEmpty();
    }

    /** Why the model has not settled, in a clause. */
    public Optional<String> problem() {
        return problem;
    }

    @Override
    public String toString() {
        return "a warm-up of " + Quantities.plain(time())
                + problem.map(why -> ", but the model has not settled: " + why).orElse("");
    }
}
