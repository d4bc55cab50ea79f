import dev.fourlink.model.Distribution;
import dev.fourlink.model.Job;
import dev.fourlink.model.Model;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;

/** A node of our own: a ferry that sails when it is full, or when its first car has waited long enough. */
public final class Ferry implements Node {
    private static final int CAPACITY = 5;
    private static final double PATIENCE = 4;
    private static final double CROSSING = 2;

    private final Queue<Job> deck = new ArrayDeque<>();
    private double deadline;

    @Override
    public void arrive(Job car, Context context) {
        deck.add(car);
        if (deck.size() == CAPACITY) {
            sail(context);
        } else if (deck.size() == 1) {
            deadline = context.now() + PATIENCE;
            context.wakeAt(deadline);
        }
    }

    @Override
    public void wake(Context context) {
        // A waking for a boat that has already left full is stale.
        if (context.now() >= deadline) {
            sail(context);
        }
    }

    private void sail(Context context) {
        while (!deck.isEmpty()) {
            context.sendAfter(deck.remove(), CROSSING);
        }
    }

    /** No car leaves sooner than this, which lets null messages run the cycle. */
    @Override
    public double lookahead() {
        return CROSSING;
    }

    public static Model model() {
        return Model.builder("ferry")
                .until(1000)
                .node(NodeSpec.source("cars", Distribution.exponential(1)).to("ferry"))
                .node(NodeSpec.custom("ferry", Ferry::new).to("customs"))
                .node(NodeSpec.server("customs", Distribution.uniform(0.2, 0.8))
                        .to(Map.of(Model.EXIT, 0.9, "ferry", 0.1)))
                .build();
    }
}
