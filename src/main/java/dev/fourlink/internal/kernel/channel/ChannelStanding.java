package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a channel stands under a manual scheduler, when every process waits.
 *
 * @param poison its strength, or {@link Refusal#CLOSED}, or zero
 * @param extender the reader whose read is being extended
 * @param held the writer whose value has gone, but who still waits
 * @param seenFromInput whether a waiting writer has been seen, and so cannot be late
 * @param hasQueuedPoison whether any poison has ever had to wait its turn
 * @param rights is equal for two channels whose leases and reservations stand the same
 */
public record ChannelStanding(
        int poison,
        @Nullable Proc extender,
        @Nullable Proc held,
        boolean seenFromInput,
        boolean seenFromOutput,
        boolean admitsWriter,
        boolean hasQueuedPoison,
        End input,
        End output,
        List<Object> rights) {
    /**
     * How one end stands.
     *
     * @param bufferIsReady whether the channel has a buffer, and a newcomer to this end would not wait
     * @param bufferIsOpen whether the reservations let a waiter that has none use the buffer
     * @param reservers the identities of the processes that have reserved a partner here
     */
    public record End(boolean shared, boolean bufferIsReady, boolean bufferIsOpen, List<Long> reservers) {
        /** For a barrier. */
        public static final End NONE = new End(false, false, false, List.of());

        private static End of(ChannelEnd end) {
            Channel channel = end.channel();
            Reservations reserved = channel.heldReservations();
            List<Long> reservers = reserved == null
                    ? List.of()
                    : reserved.holdersAt(end).stream().map(Proc::identity).toList();
            return new End(
                    end.isShared(),
                    channel.isBuffered() && channel.isReady(end),
                    channel.isBuffered() && (reserved == null || reservers.isEmpty() || reserved.leaveOneFor(end)),
                    reservers);
        }

        /** Whether the process of this identity may use a reservation here. */
        public boolean isReservedFor(long identity) {
            return !reservers.isEmpty() && (!shared || reservers.contains(identity));
        }
    }

    public static ChannelStanding of(Channel channel) {
        Reservations reserved = channel.heldReservations();
        boolean meets = !channel.isBuffered() && !channel.isPoisoned();
        return new ChannelStanding(
                channel.poisonStrength(),
                channel.occupant(channel.input()),
                channel.occupant(channel.output()),
                meets && channel.output().hasSeenWaiter(),
                meets && channel.input().hasSeenWaiter(),
                channel.admitsWriter(),
                channel.hasQueuedPoison(),
                End.of(channel.input()),
                End.of(channel.output()),
                List.of(
                        channel.leases == null ? List.of() : channel.leases.state(),
                        reserved == null ? List.of() : reserved.state()));
    }
}
