package dev.fourlink.internal.explore;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a whole check is asked for.
 *
 * @param progressChannels the channels that must keep communicating, if it is to look for a livelock
 * @param progress hears now and then how far a long search has got
 */
public record SearchOptions(long seed, Duration budget, List<String> progressChannels, Consumer<String> progress) {
    static final Duration BETWEEN_PROGRESS = Duration.ofSeconds(3);

    public SearchOptions(long seed, Duration budget) {
        this(seed, budget, List.of(), _ -> {});
    }
}
