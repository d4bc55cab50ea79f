package dev.fourlink.internal.stock;

import dev.fourlink.internal.kernel.Cargo;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Store;
import java.util.concurrent.Semaphore;
import org.jcsp.lang.ChannelAccept;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the monitor that a shared call channel's servers, or the users of a shared filter, hold while they wait, where the kernel could not see the others queue. In a run it
 * is an extended read, which keeps other readers out.
 */
public final class StockLock {
    private record Token(Run run, Channel channel) implements Cargo.Wrapper {
        @Override
        public Object wrapped() {
            return channel;
        }
    }

    private final Adoption<Token> adoption;
    private final Semaphore outsideRuns = new Semaphore(1);

    /** What the holder took: null for {@link #outsideRuns}. */
    private volatile @Nullable Token taken;

    private volatile @Nullable Thread holder;
    private int depth;

    private StockLock(String operation) {
        adoption = new Adoption<>((run, name) -> token(run, name, operation));
    }

    public static Object attach(Object owner) {
        return new StockLock(owner instanceof ChannelAccept ? "accept on" : "filter on");
    }

    public static @Nullable StockLock of(@Nullable Object attached) {
        return (StockLock) attached;
    }

    public void lock() {
        if (holder == Thread.currentThread()) {
            depth++;
            return;
        }
        Token token = adoption.standIn();
        if (token == null) {
            outsideRuns.acquireUninterruptibly();
        } else {
            token.channel.writeInt(0);
            token.channel.readInt(true);
        }
        taken = token;
        holder = Thread.currentThread();
    }

    /** It is called after an exception too. */
    public void unlock() {
        if (depth > 0) {
            depth--;
            return;
        }
        holder = null;
        Token token = taken;
        if (token == null) {
            outsideRuns.release();
        } else if (!token.run.isStopping()) {
            token.channel.endRead();
        }
    }

    private static Token token(Run run, String name, String operation) {
        var channel = new Channel(run, name, 0, Store.holding(Integer.MAX_VALUE, true));
        channel.input().describeAs(operation);
        return new Token(run, channel);
    }
}
