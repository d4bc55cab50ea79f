package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Scheduler;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The poison that waits its turn at one channel's shared ends. The channel's lock guards it. */
final class PoisonQueue {
    private final Channel channel;
    private final List<WaitingPoison> queue = new ArrayList<>(1);

    PoisonQueue(Channel channel) {
        this.channel = channel;
    }

    /** Poisons the end once those who are using it are done. Call it under the lock, which it frees. */
    void poisonInTurn(Proc self, ChannelEnd end, int strength) {
        Proc ahead = lastUser(end);
        if (ahead == null || channel.occupant(end) == self) {
            channel.applyPoison(end, strength, self);
            channel.pump(self);
            channel.unlock();
            return;
        }
        var turn = new WaitingPoison(self, end, strength, ahead);
        queue.add(turn);
        self.enter(AtomicWaitStatus.BLOCKED, turn);
        channel.unlock();
        if (!self.await(Scheduler.NEVER)) {
            channel.lock();
            boolean withdrawn = queue.remove(turn);
            self.release();
            channel.unlock();
            if (withdrawn) {
                throw self.cancellation();
            }
        }
    }

    /** Applies one poison whose turn has come, and says whether there was one. */
    boolean admitOne(@Nullable Proc caller) {
        for (WaitingPoison turn : queue) {
            Proc ahead = turn.ahead;
            if (ahead == null || (ahead.served && ahead != channel.occupant(channel.input()))) {
                queue.remove(turn);
                channel.applyPoison(turn.end, turn.strength, caller);
                turn.poisoner.wake();
                return true;
            }
        }
        return false;
    }

    /** The caller has given up its wait at this end, so no poison waits behind it any more. */
    void skip(Proc self, ChannelEnd end) {
        if (!queue.isEmpty()) {
            queue.stream().filter(turn -> turn.ahead == self).forEach(turn -> turn.ahead = lastUser(end));
            channel.pump(self);
        }
    }

    private @Nullable Proc lastUser(ChannelEnd end) {
        return end.hasWaiter() ? end.lastWaiter() : channel.occupant(end);
    }
}
