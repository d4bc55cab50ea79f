package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.channel.ChannelEndScanner;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jcsp.lang.ChannelAccept;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the monitor that a shared call channel's servers, or the users of a shared filter, hold while they
 * wait, where the kernel could not see the others queue. In a run it is an extended read, which keeps other readers
 * out.
 */
public final class MonitorDelegate {
    private record Token(Run run, Channel channel) implements ChannelEndScanner.Wrapper {
        @Override
        public Object wrapped() {
            return channel;
        }
    }

    private final RunBinding<Token> binding;
    private final Semaphore outsideRuns = new Semaphore(1);

    /** What the holder took: null for {@link #outsideRuns}. */
    private volatile @Nullable Token taken;

    private volatile @Nullable Object holder;
    private int depth;

    private MonitorDelegate(String operation) {
        binding = new RunBinding<>((run, name) -> token(run, name, operation));
    }

    public static Object attach(Object owner) {
        return new MonitorDelegate(owner instanceof ChannelAccept ? "accept on" : "filter on");
    }

    public static @Nullable MonitorDelegate of(@Nullable Object attached) {
        return (MonitorDelegate) attached;
    }

    public void lock() {
        if (holder == caller()) {
            depth++;
            return;
        }
        Token token = binding.delegate();
        if (token == null) {
            outsideRuns.acquireUninterruptibly();
        } else {
            token.channel.writeInt(0);
            token.channel.readInt(true);
        }
        taken = token;
        holder = caller();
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

    /** A woven process has no thread by which to be known. */
    private static Object caller() {
        return Objects.requireNonNullElse(Proc.currentOrNull(), Thread.currentThread());
    }

    private static Token token(Run run, String name, String operation) {
        var channel = Channel.open(run, name, 0, ChannelBuffer.holding(Integer.MAX_VALUE, true));
        channel.input().describeAs(operation);
        return new Token(run, channel);
    }
}
