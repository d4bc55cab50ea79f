package dev.fourlink.internal.protocol;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Derives a random stream from the seed, a node's name and a purpose. Changing this changes every stored result. */
final class Streams {
    private Streams() {}

    /** One that the node asks for itself. The dot keeps it apart from those of its routes. */
    static RandomGenerator ofNode(long seed, String node, String purpose) {
        return of(seed, node, "." + purpose);
    }

    /** A new cursor on a server's service times; they are all zero at any other node. */
    static DoubleSupplier serviceTimes(Plan plan, Plan.Vertex node) {
        return node.spec()
                .service()
                .map(times -> times.sampler(ofNode(plan.model().seed(), node.name(), "service")))
                .orElse(() -> 0);
    }

    static RandomGenerator of(long seed, String node, String purpose) {
        var seeds = new SplitMix64(absorb(absorb(mix(seed), node), purpose));
        var stream = new XoShiRo256PlusPlus(seeds.next(), seeds.next(), seeds.next(), seeds.next());
        return stream::next;
    }

    private static long absorb(long hash, String text) {
        for (int i = 0; i < text.length(); i++) {
            hash = mix(hash + text.charAt(i));
        }
        return mix(hash - text.length());
    }

    private static long mix(long value) {
        return new SplitMix64(value).next();
    }
}
