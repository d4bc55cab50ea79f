package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The channels and barriers on which processes have been seen to race, in any run so far.
 *
 * <p>A forced move on any other is <em>safe</em>: it will happen whatever else does, and disturbs nothing, so a search
 * may make it at once and try no alternative. Should a race on it turn up later, the search starts again. A search that
 * completes with no new race was therefore right to.
 */
final class RaceSet {
    private final Set<String> names = new HashSet<>();
    private final Map<String, String> stems = new HashMap<>();
    private boolean everywhere;

    /** Grows with each new race. */
    int count() {
        return names.size() + (everywhere ? 1 : 0);
    }

    void on(String name) {
        names.add(stem(name));
    }

    /** An interrupt races with whatever its target does. */
    void onEverything() {
        everywhere = true;
    }

    @Nullable
    ScheduleMove firstSafe(List<ScheduleMove> moves) {
        for (ScheduleMove move : moves) {
            if (move.forced() && !everywhere && (move.objects().isEmpty() || !isRacy(move))) {
                return move;
            }
        }
        return null;
    }

    private boolean isRacy(ScheduleMove move) {
        ChannelBuffer store = move.objects().getFirst() instanceof Channel channel ? channel.store() : null;
        return (store != null && !store.isQueue()) || names.contains(stem(move.name()));
    }

    /**
     * The number that tells apart the channels of one source line may differ between schedules, so they count as one.
     */
    private String stem(String name) {
        return stems.computeIfAbsent(name, Run::stemOf);
    }
}
