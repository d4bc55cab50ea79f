package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import org.jspecify.annotations.Nullable;

/**
 * How a channel stands under a manual scheduler, when every process waits.
 *
 * @param extender the reader whose read is being extended
 * @param held the writer whose value has gone, but who still waits
 * @param seenFromInput whether a waiting writer has been seen, and so cannot be late
 * @param hasQueuedPoison whether any poison has ever had to wait its turn
 */
public record ChannelStanding(
        int poison,
        @Nullable Proc extender,
        @Nullable Proc held,
        boolean seenFromInput,
        boolean seenFromOutput,
        boolean admitsWriter,
        boolean outputIsReady,
        boolean hasQueuedPoison) {

    public static ChannelStanding of(Channel channel) {
        boolean meets = !channel.isBuffered() && !channel.isPoisoned();
        return new ChannelStanding(
                channel.poisonStrength(),
                channel.occupant(channel.input()),
                channel.occupant(channel.output()),
                meets && channel.output().hasSeenWaiter(),
                meets && channel.input().hasSeenWaiter(),
                channel.admitsWriter(),
                channel.isBuffered() && channel.isReady(channel.output()),
                channel.hasQueuedPoison());
    }
}
