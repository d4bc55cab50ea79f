package dev.fourlink.study;

import dev.fourlink.model.Distribution;
import dev.fourlink.model.Job;
import dev.fourlink.model.Model;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The car wash of Jovanovich's section 5, with times of our own. The source stops well before the run does. */
final class CarWash implements Node {
    private final List<String> washes;
    private final ArrayDeque<Job> queue = new ArrayDeque<>();
    private final BitSet busy = new BitSet();

    /**
     * The attendant, who sends each car to the first free wash, marked with its name. The mark comes back when that
     * wash is free.
     */
    private CarWash(List<String> washes) {
        this.washes = washes;
    }

    static Model model(int washCount, int cars) {
        List<String> washes = IntStream.rangeClosed(1, washCount)
                .mapToObj(wash -> "cw" + wash)
                .toList();
        Model.Builder builder = Model.builder("car-wash")
                .until(10_000)
                .node(NodeSpec.source("cars", Distribution.exponential(12.0 / washCount))
                        .limit(cars)
                        .to("attendant"))
                .node(NodeSpec.custom("attendant", () -> new CarWash(washes))
                        .to(Route.sequence(washes.toArray(String[]::new))));
        washes.forEach(wash -> builder.node(
                        NodeSpec.server(wash, Distribution.uniform(8, 12)).to(wash + "-door"))
                .node(NodeSpec.split(wash + "-door", Model.EXIT, "attendant")));
        return builder.build();
    }

    @Override
    public void arrive(Job job, Context context) {
        int freed = washes.indexOf(job.jobClass());
        if (freed < 0) {
            queue.add(job);
        } else {
            busy.clear(freed);
            context.discard(job);
        }
        int free = busy.nextClearBit(0);
        if (free < washes.size() && !queue.isEmpty()) {
            busy.set(free);
            context.sendAt(queue.remove().withClass(washes.get(free)), context.now(), washes.get(free));
        }
    }
}
