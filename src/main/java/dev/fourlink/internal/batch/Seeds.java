package dev.fourlink.internal.batch;

import dev.fourlink.BadInputException;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/** The seeds of independent runs. */
public final class Seeds {
    private static final int MOST_REPLICATIONS = 1_000_000;

    private Seeds() {}

    /** The first is the one given. The others stay below 2^53, so that any reader of JSON gets them exactly. */
    public static List<Long> of(long first, int runs) {
        if (runs < 1 || runs > MOST_REPLICATIONS) {
            throw new BadInputException("there can be from 1 to " + MOST_REPLICATIONS + " replications, not " + runs);
        }
        var seeds = new SplitMix64(first);
        return LongStream.concat(LongStream.of(first), LongStream.generate(() -> seeds.next() >>> 11))
                .limit(runs)
                .boxed()
                .toList();
    }
}
