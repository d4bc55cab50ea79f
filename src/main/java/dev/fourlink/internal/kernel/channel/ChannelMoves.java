package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import dev.fourlink.internal.kernel.process.Wait;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The moves that a channel offers a manual scheduler. Its queues then have no order, as any waiter may have come late.
 */
public final class ChannelMoves {
    private ChannelMoves() {}

    /** Those of a process that is reading or writing at this end. */
    static void add(Proc waiter, ChannelEnd end, List<ScheduleMove> moves) {
        Channel channel = end.channel();
        ChannelBuffer store = channel.store();
        if (channel.isHolding(waiter)) {
            return;
        }
        Reservations reserved = channel.heldReservations();
        if (store != null && reserved != null && !reserved.letUseBuffer(waiter, end)) {
            return;
        }
        if (store == null) {
            if (!end.isInput() && channel.input().hasWaiter() && channel.admitsReader()) {
                for (Proc reader : channel.input().waiters()) {
                    if (reserved != null && !reserved.letMeet(waiter, reader)) {
                        continue;
                    }
                    moves.add(move(
                            ScheduleMove.Kind.RENDEZVOUS,
                            List.of(waiter, reader),
                            channel,
                            () -> channel.meet(waiter, reader, null)));
                }
            }

        } else if (end.isInput() && channel.admitsReader() && !store.isEmpty()) {
            moves.add(move(ScheduleMove.Kind.TAKE, List.of(waiter), channel, () -> channel.take(waiter, store, null)));
        } else if (!end.isInput() && channel.admitsWriter()) {
            moves.add(move(ScheduleMove.Kind.PUT, List.of(waiter), channel, () -> channel.put(waiter, store)));
        }
    }

    /** {@code pending()}, which may miss a partner that is merely committed, since that partner may be late. */
    public static boolean poll(Proc self, ChannelEnd end) {
        var poll = new Poll(end);

        self.waitForMove(poll);
        return poll.answer;
    }

    /** Whether poison at a shared end of JCSP's comes before those who wait there, as it may if they are late. */
    public static boolean poisonComesFirst(Proc self, ChannelEnd end) {
        var turn = new PoisonTurn(end);
        self.waitForMove(turn);
        return turn.answer;
    }

    /** Whether its moves depend on how the channel stands, as those of a poll and of a turn to poison do. */
    public static boolean isQuestion(Wait wait) {
        return wait instanceof Question;
    }

    /** The end that it asks about, if the wait is one for the answer to {@code pending()}. */
    public static @Nullable ChannelEnd polledEnd(Wait wait) {
        return wait instanceof Poll poll ? poll.end : null;
    }

    private static ScheduleMove move(ScheduleMove.Kind kind, List<Proc> processes, Channel channel, Runnable action) {
        return new ScheduleMove(kind, processes, 0, channel.name(), List.of(channel), true, () -> {
            for (Proc process : processes) {
                channel.leaveQueue(process, (ChannelEnd) process.cause);
            }
            action.run();
            channel.pump(null);
        });
    }

    /** A step that has two possible answers. */
    private abstract static class Question implements Wait {
        final ChannelEnd end;
        boolean answer;

        Question(ChannelEnd end) {
            this.end = end;
        }

        @Override
        public final String operation() {
            return "step";
        }

        @Override
        public final boolean mayBeInterrupted(Proc waiter) {
            return false;
        }

        final ScheduleMove answering(Proc waiter, boolean yes, String action, Runnable effect) {
            return new ScheduleMove(
                    ScheduleMove.Kind.STEP, List.of(waiter), yes ? 1 : 0, action, List.of(end.channel()), false, () -> {
                        answer = yes;
                        effect.run();
                        waiter.wake();
                    });
        }
    }

    private static final class Poll extends Question {
        Poll(ChannelEnd end) {
            super(end);
        }

        @Override
        public void addMoves(Proc waiter, List<ScheduleMove> moves) {
            if (end.channel().isReadyFor(waiter, end)) {
                moves.add(answering(waiter, true, "finds " + end.name() + " ready", end::noteSeen));
            }
            if (!end.isSurelyReady(waiter)) {
                moves.add(answering(waiter, false, "finds " + end.name() + " not ready", () -> {}));
            }
        }
    }

    private static final class PoisonTurn extends Question {
        PoisonTurn(ChannelEnd end) {
            super(end);
        }

        @Override
        public void addMoves(Proc waiter, List<ScheduleMove> moves) {
            Proc occupant = end.channel().occupant(end);
            if ((occupant == null || occupant == waiter) && !end.hasSeenWaiter()) {
                moves.add(answering(waiter, true, "poisons " + end.name(), () -> {}));
            }
            if (occupant != null || end.hasWaiter()) {
                moves.add(answering(waiter, false, "queues to poison " + end.name(), () -> {}));
            }
        }
    }
}
