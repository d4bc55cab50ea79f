package dev.fourlink.internal.kernel;

import java.util.List;

/** The moves that a channel offers a manual scheduler. Its queues then have no order, as any waiter may have come late. */
final class ChannelMoves {
    private ChannelMoves() {}

    /** Those of a process that is reading or writing at this end. */
    static void add(Proc waiter, End end, List<Move> moves) {
        Channel channel = end.channel();
        Store store = channel.store();
        if (channel.isHolding(waiter)) {
            return;
        }
        if (store == null) {
            if (!end.isInput() && channel.input().hasWaiter() && channel.admitsReader()) {
                for (Proc reader : channel.input().waiters()) {
                    moves.add(move(
                            Move.Kind.RENDEZVOUS,
                            List.of(waiter, reader),
                            channel,
                            () -> channel.meet(waiter, reader, null)));
                }
            }

        } else if (end.isInput() && channel.admitsReader() && !store.isEmpty()) {
            moves.add(move(Move.Kind.TAKE, List.of(waiter), channel, () -> channel.take(waiter, store, null)));
        } else if (!end.isInput() && channel.admitsWriter()) {
            moves.add(move(Move.Kind.PUT, List.of(waiter), channel, () -> channel.put(waiter, store)));
        }
    }

    /** {@code pending()}, which may miss a partner that is merely committed, since that partner may be late. */
    static boolean poll(Proc self, End end) {
        var poll = new Poll(end);
        self.scheduler().watches(end.channel());
        self.waitForMove(poll);
        return poll.answer;
    }

    private static Move move(Move.Kind kind, List<Proc> processes, Channel channel, Runnable action) {
        return new Move(kind, processes, 0, channel.name(), List.of(channel), true, () -> {
            for (Proc process : processes) {
                ((End) process.cause).remove(process);
            }
            action.run();
            channel.pump(null);
        });
    }

    private static final class Poll implements Wait {
        private final End end;
        private boolean answer;

        Poll(End end) {
            this.end = end;
        }

        @Override
        public String operation() {
            return "step";
        }

        @Override
        public void addMoves(Proc waiter, List<Move> moves) {
            if (end.channel().isReady(end)) {
                moves.add(answering(waiter, true));
            }
            if (!end.isSurelyReady(waiter)) {
                moves.add(answering(waiter, false));
            }
        }

        private Move answering(Proc waiter, boolean ready) {
            String deed = "finds " + end.name() + (ready ? " ready" : " not ready");
            return new Move(Move.Kind.STEP, List.of(waiter), ready ? 1 : 0, deed, List.of(end.channel()), false, () -> {
                answer = ready;
                if (ready) {
                    end.noteSeen();
                }
                waiter.wake();
            });
        }
    }
}
