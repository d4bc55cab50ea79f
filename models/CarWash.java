import dev.fourlink.model.Distribution;
import dev.fourlink.model.Job;
import dev.fourlink.model.Model;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.ArrayDeque;
import java.util.List;
import java.util.TreeSet;

/**
 * The car wash of Jovanovich, section 5, with times of our own. An attendant keeps one queue for two washes, and is a
 * node written in Java. Each wash sends the car on, and tells the attendant that it is free.
 *
 * <p>Try {@code bin/fourlink simulate models/CarWash.java --protocol dmp}. The source stops early, and the managers
 * must find that out for themselves.
 */
public final class CarWash {
    private static final List<String> WASHES = List.of("cw1", "cw2");

    private CarWash() {}

    public static Model model() {
        Model.Builder builder = Model.builder("car-wash")
                .until(10_000)
                .node(NodeSpec.source("cars", Distribution.exponential(6))
                        .limit(1000)
                        .to("attendant"))
                .node(NodeSpec.custom("attendant", Attendant::new).to(Route.sequence("cw1", "cw2")));
        for (String wash : WASHES) {
            builder.node(NodeSpec.server(wash, Distribution.uniform(8, 12)).to(wash + "-door"));
            builder.node(NodeSpec.split(wash + "-door", Model.EXIT, "attendant"));
        }
        return builder.build();
    }

    /** Marks each car with its wash. So a marked job is the word from that wash's door. */
    private static final class Attendant implements Node {
        private final ArrayDeque<Job> waiting = new ArrayDeque<>();
        private final TreeSet<String> idle = new TreeSet<>(WASHES);

        @Override
        public void arrive(Job job, Context context) {
            if (WASHES.contains(job.jobClass())) {
                idle.add(job.jobClass());
                context.discard(job);
            } else {
                waiting.add(job);
            }
            if (!waiting.isEmpty() && !idle.isEmpty()) {
                String wash = idle.removeFirst();
                context.sendAt(waiting.remove().withClass(wash), context.now(), wash);
            }
        }
    }
}
