package dev.fourlink.internal.engine.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SlotQueueTest {
    /**
     * The pace, the number and the spread all change as it goes, from crowds at one instant to gaps of forty orders of
     * magnitude.
     */
    @Property(tries = 120, seed = "1988")
    void eventsComeOutInOrderWhateverTheirSpread(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        var slots = new EventSlots();
        var queue = new SlotQueue(slots, (_, _) -> {});
        var expected = new PriorityQueue<Event>();
        double now = 0;
        long made = 0;
        for (int phase = 0; phase < 8; phase++) {
            int population = 1 << random.nextInt(13);
            double scale = Math.pow(10, random.nextInt(4) == 0 ? random.nextInt(-20, 20) : 0);
            int spread = random.nextInt(4);
            for (int step = 0; step < 4000; step++) {
                while (expected.size() < population && random.nextInt(3) > 0) {
                    double delay = switch (spread) {
                        case 0 -> random.nextExponential();
                        case 1 -> random.nextInt(3);
                        case 2 -> Math.exp(4 * random.nextGaussian());
                        default -> random.nextInt(50) == 0 ? 1e6 : random.nextDouble();
                    };
                    var event =
                            new Event(now + scale * delay, random.nextInt(-1, 2), random.nextInt(5), made++, null, 0);
                    expected.add(event);
                    queue.add(slots.open(event), event.time);
                }
                int first = queue.first();
                if (expected.isEmpty()) {
                    assertThat(first).isEqualTo(EventSlots.NONE);
                } else if (random.nextInt(8) > 0) {
                    now = expected.element().time;
                    assertThat(slots.event(first).sequence).isEqualTo(expected.remove().sequence);
                    queue.remove(first);
                    slots.free(first);
                }
            }
        }
    }
}
