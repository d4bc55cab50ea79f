package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.ChannelEndScanner;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.resume.Workspace;
import java.util.function.BiFunction;
import org.jcsp.lang.Alternative;
import org.jcsp.util.ChannelDataStore;
import org.jcsp.util.ints.ChannelDataStoreInt;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a JCSP channel. JCSP shares a channel by wrapping it in locks; the kernel's queues need none, so a
 * wrapper has the same delegate as the channel inside it.
 */
public abstract class ChannelDelegate implements ChannelEndScanner.Wrapper {
    private static final String POISON = "poisonStrength";

    /**
     * Makes the delegate of one channel, for each run that binds it. It learns of a wrapper before the channel is used.
     */
    private static final class Maker implements BiFunction<Run, String, ChannelDelegate> {
        final Object owner;
        final boolean ints;
        final boolean guardsState = isGuardingState();
        boolean sharedWriters;
        boolean sharedReaders;
        private boolean madeBefore;

        Maker(Object owner, boolean ints) {
            this.owner = owner;
            this.ints = ints;
        }

        /** Poison from before any run counts. A later run starts afresh. */
        @Override
        public ChannelDelegate apply(Run run, String name) {
            var channel = Channel.open(run, name, 0, store(JcspFields.find(owner, "data")));
            channel.followJcspRules(
                    !madeBefore && JcspFields.find(owner, POISON) instanceof Integer strength ? strength : 0);
            madeBefore = true;
            if (guardsState) {
                channel.guardsSharedState();
            }
            if (sharedWriters) {
                channel.output().queuePoison();
            }
            if (sharedReaders) {
                channel.input().queuePoison();
            }
            return ints ? new OfInts(owner, channel) : new OfObjects(owner, channel);
        }
    }

    final Channel channel;

    /** JCSP's own channel, if that can be poisoned. */
    private final @Nullable Object poisonable;

    private ChannelDelegate(Object owner, Channel channel) {
        this.channel = channel;
        poisonable = JcspFields.find(owner, POISON) == null ? null : owner;
    }

    @SuppressWarnings("unchecked") // the kernel gives back only what was put
    private static @Nullable ChannelBuffer store(@Nullable Object data) {
        return switch (data) {
            case ChannelDataStore<?> objects -> ChannelBuffer.of((ChannelDataStore<@Nullable Object>) objects);
            case ChannelDataStoreInt ints -> ChannelBuffer.of(ints);
            case null, default -> null;
        };
    }

    private static @Nullable Object attach(Object owner, boolean ints) {
        Object inner = JcspFields.find(owner, "channel");
        if (inner == null) {
            return new RunBinding<>(new Maker(owner, ints));
        }
        Object attached = JcspFields.find(inner, DelegatingRewriter.FIELD);
        if (attached instanceof RunBinding<?> binding && binding.maker() instanceof Maker maker) {
            maker.sharedWriters = JcspFields.find(owner, "writeMonitor") != null;
            maker.sharedReaders = JcspFields.find(owner, "readMutex") != null;
        }
        return attached;
    }

    /** Whether the channel being made is part of a call channel or a crew, whose users share memory by design. */
    private static boolean isGuardingState() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(11)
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
        poison(channel.input(), strength);
    }

    public final void writerPoison(int strength) {
        poison(channel.output(), strength);
    }

    /** An outside thread that reads on after the run is back in JCSP's own code, which must then know of the poison. */
    private void poison(ChannelEnd end, int strength) {
        channel.poison(end, poisonable == null ? 0 : strength);
        if (poisonable != null) {
            JcspFields.set(poisonable, POISON, channel.poisonStrength());
        }
    }

    /**
     * JCSP's writer waits even for a reader that is ready, so one that has been interrupted delivers its value and then
     * throws.
     */
    final boolean writeWillThrow(@Nullable Workspace own) {
        return !channel.isBuffered() && channel.output().caller(own).isInterrupted();
    }

    final void throwInterrupt() {
        channel.output().caller().failIfInterrupted();
    }

    @Override
    public final Object wrapped() {
        return channel;
    }

    /** For channels of objects. */
    public static final class OfObjects extends ChannelDelegate {
        private OfObjects(Object owner, Channel channel) {
            super(owner, channel);
        }

        public static @Nullable Object attach(Object owner) {
            return ChannelDelegate.attach(owner, false);
        }

        public static @Nullable OfObjects of(@Nullable Object attached) {
            return attached instanceof RunBinding<?> binding ? (OfObjects) binding.delegate() : null;
        }

        public @Nullable Object read() {
            return channel.read(false);
        }

        public @Nullable Object startRead() {
            return channel.read(true);
        }

        public void write(@Nullable Object value) {
            if (writeWillThrow(Workspace.own())) {
                channel.write(value);
                throwInterrupt();
            } else {
                channel.write(value);
            }
        }
    }

    /** For channels of ints. */
    public static final class OfInts extends ChannelDelegate {
        private OfInts(Object owner, Channel channel) {
            super(owner, channel);
        }

        public static @Nullable Object attach(Object owner) {
            return ChannelDelegate.attach(owner, true);
        }

        public static @Nullable OfInts of(@Nullable Object attached) {
            return attached instanceof RunBinding<?> binding ? (OfInts) binding.delegate() : null;
        }

        public int read() {
            return channel.readInt(false);
        }

        public int startRead() {
            return channel.readInt(true);
        }

        public void write(int value) {
            if (writeWillThrow(Workspace.own())) {
                channel.writeInt(value);
                throwInterrupt();
            } else {
                channel.writeInt(value);
            }
        }
    }
}
