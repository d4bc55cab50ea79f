package dev.fourlink.internal.stock;

import dev.fourlink.internal.kernel.Cargo;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Store;
import java.util.function.BiFunction;
import org.jcsp.lang.Alternative;
import org.jcsp.util.ChannelDataStore;
import org.jcsp.util.ints.ChannelDataStoreInt;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a JCSP channel. JCSP shares a channel by wrapping it in locks; the kernel's queues need none, so a wrapper has the same stand-in
 * as the channel inside it.
 */
public abstract class StockChannel implements Cargo.Wrapper {
    final Channel channel;
    private final boolean poisonable;

    private StockChannel(Object owner, Run run, String name, boolean guardsState) {
        channel = new Channel(run, name, 0, store(Fields.find(owner, "data")));
        poisonable = Fields.find(owner, "poisonStrength") != null;
        if (guardsState) {
            channel.guardsSharedState();
        }
    }

    @SuppressWarnings("unchecked") // the kernel gives back only what was put
    private static @Nullable Store store(@Nullable Object data) {
        return switch (data) {
            case ChannelDataStore<?> objects -> Store.of((ChannelDataStore<@Nullable Object>) objects);
            case ChannelDataStoreInt ints -> Store.of(ints);
            case null, default -> null;
        };
    }

    private static <S extends StockChannel> @Nullable Object attach(Object owner, BiFunction<Run, String, S> maker) {
        Object inner = Fields.find(owner, "channel");
        return inner != null ? Fields.find(inner, Rewriter.FIELD) : new Adoption<>(maker);
    }

    /** Whether the channel being made is part of a call channel or a crew, whose users share memory by design. */
    private static boolean isGuardingState() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(10)
                        .map(StackWalker.StackFrame::getClassName)
                        .anyMatch(name -> name.startsWith("org.jcsp.lang.")
                                && (name.endsWith("CallChannel") || name.endsWith("Crew"))));
    }

    public final void endRead() {
        channel.endRead();
    }

    public final boolean readerEnable(Alternative alternative) {
        return channel.input().enableIn(alternative);
    }

    public final boolean readerDisable() {
        return channel.input().disableIn();
    }

    public final boolean readerPending() {
        return channel.pending(channel.input());
    }

    public final void readerPoison(int strength) {
        channel.poison(channel.input(), poisonable ? strength : 0);
    }

    public final void writerPoison(int strength) {
        channel.poison(channel.output(), poisonable ? strength : 0);
    }

    @Override
    public final Object wrapped() {
        return channel;
    }

    /** For channels of objects. */
    public static final class OfObjects extends StockChannel {
        private OfObjects(Object owner, Run run, String name, boolean guardsState) {
            super(owner, run, name, guardsState);
        }

        public static @Nullable Object attach(Object owner) {
            boolean guardsState = isGuardingState();
            return StockChannel.attach(owner, (run, name) -> new OfObjects(owner, run, name, guardsState));
        }

        public static @Nullable OfObjects of(@Nullable Object attached) {
            return attached instanceof Adoption<?> adoption ? (OfObjects) adoption.standIn() : null;
        }

        public @Nullable Object read() {
            return channel.read(false);
        }

        public @Nullable Object startRead() {
            return channel.read(true);
        }

        public void write(@Nullable Object value) {
            channel.write(value);
        }
    }

    /** For channels of ints. */
    public static final class OfInts extends StockChannel {
        private OfInts(Object owner, Run run, String name, boolean guardsState) {
            super(owner, run, name, guardsState);
        }

        public static @Nullable Object attach(Object owner) {
            boolean guardsState = isGuardingState();
            return StockChannel.attach(owner, (run, name) -> new OfInts(owner, run, name, guardsState));
        }

        public static @Nullable OfInts of(@Nullable Object attached) {
            return attached instanceof Adoption<?> adoption ? (OfInts) adoption.standIn() : null;
        }

        public int read() {
            return channel.readInt(false);
        }

        public int startRead() {
            return channel.readInt(true);
        }

        public void write(int value) {
            channel.writeInt(value);
        }
    }
}
