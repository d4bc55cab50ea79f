package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.process.Hashes;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.reflect.RecordFields;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the state of a network. A process that shares no memory is in a state that follows from all that it has seen,
 * so the state of the network is each process's history, and what is in the buffers.
 *
 * <p>A plain value is seen as itself, whoever sent it. Any other could hold anything that its sender knew, and is seen
 * as the sender's history.
 */
final class StateHasher {
    private static final int DEEPEST_RECORD = 4;

    /** What is kept for each process. */
    static final class History {
        long history;
        long clock;
        int channelsMade;

        /** Kernel calls since it last waited. */
        int calls;

        boolean ready;
    }

    /** What is kept for each channel. A store that is no queue depends on the order of all its puts and takes. */
    static final class Contents {
        final long identity;
        final ArrayDeque<Long> values = new ArrayDeque<>(0);
        long puts;

        /** The latest clock of any writer so far. */
        long clock;

        Contents(long identity) {
            this.identity = identity;
        }
    }

    /** The sum of the hashes of all buffers and all ended processes that had no parent to tell. */
    private long rest;

    static History of(Proc process) {
        return (History) process.attachment();
    }

    static void observe(Proc process, long fact) {
        of(process).history = Hashes.mix(of(process).history, fact);
    }

    /** Processes that meet leave with the latest of their clocks, so that no effect is earlier than its cause. */
    static void meet(List<Proc> processes) {
        long latest = 0;
        for (Proc process : processes) {
            latest = Math.max(latest, of(process).clock);
        }
        for (Proc process : processes) {
            catchUp(process, latest);
        }
    }

    private static void catchUp(Proc process, long time) {
        of(process).clock = Math.max(of(process).clock, time);
    }

    static boolean isPlainValue(Object value) {
        return plainHash(value, 0).isPresent();
    }

    long state(Iterable<Proc> unfinished) {
        long state = rest;
        for (Proc process : unfinished) {
            state += Hashes.mix(process.identity(), of(process).history);
        }
        return state;
    }

    void born(Proc process, @Nullable Proc creator) {
        var history = new History();
        history.history = Hashes.mix(creator == null ? 0 : of(creator).history, process.identity());
        history.clock = creator == null ? 0 : of(creator).clock;
        process.attach(history);
    }

    /** A parent may use whatever its branch left in memory. */
    void ended(Proc process) {
        long hash = Hashes.mix(process.identity(), of(process).history);
        Proc parent = process.parent();
        if (parent == null) {
            rest += Hashes.mix(1, hash);
        } else {
            of(parent).history += hash;
            catchUp(parent, of(process).clock);
        }
    }

    Contents made(String name, @Nullable Proc creator) {
        // JCSP's channels are made for whichever process first uses them, so making one is no part of a history.
        long identity = textHash(0, name);
        return new Contents(
                creator == null ? identity : Hashes.mix(identity + creator.identity(), of(creator).channelsMade++));
    }

    void handed(Proc writer, Proc reader, Channel channel) {
        long readerBefore = of(reader).history;
        observe(reader, message(writer, channel));
        if (channel.isGuardingSharedState()) {
            observe(writer, readerBefore);
        }
    }

    void stored(Proc writer, Channel channel, Contents contents) {
        long value = message(writer, channel);
        contents.values.add(value);
        contents.clock = Math.max(contents.clock, of(writer).clock);
        change(contents, value);
    }

    void fetched(Proc reader, ChannelBuffer store, Contents contents) {
        catchUp(reader, contents.clock);
        if (store.isQueue()) {
            observe(reader, contents.values.remove());
        } else {
            contents.values.clear();
            change(contents, 0);
            observe(reader, contents.puts);
        }
    }

    private void change(Contents contents, long fact) {
        rest -= contents.puts;
        contents.puts = Hashes.mix(contents.puts + contents.identity, fact);
        rest += contents.puts;
    }

    private static long message(Proc writer, Channel channel) {
        long history = of(writer).history;
        return channel.isGuardingSharedState()
                ? history
                : plainHash(writer.message(), 0).orElse(history);
    }

    private static OptionalLong plainHash(@Nullable Object value, int depth) {
        if (value == null) {
            return OptionalLong.of(0);
        }
        long type = value.getClass().getName().hashCode();
        return switch (value) {
            case Integer _, Long _, Short _, Byte _ -> OptionalLong.of(Hashes.mix(type, ((Number) value).longValue()));
            case Double _, Float _, Boolean _, Character _, String _ ->
                OptionalLong.of(textHash(type, value.toString()));
            case Enum<?> constant -> OptionalLong.of(textHash(type, constant.name()));
            case Record record when depth < DEEPEST_RECORD -> recordHash(type, record, depth);
            default -> OptionalLong.empty();
        };
    }

    private static OptionalLong recordHash(long type, Record record, int depth) {
        long hash = type;
        RecordFields.Components components = RecordFields.components(record.getClass());
        if (!components.complete()) {
            return OptionalLong.empty();
        }
        for (Field field : components.readable()) {
            OptionalLong part = plainHash(RecordFields.read(field, record), depth + 1);
            if (part.isEmpty()) {
                return part;
            }
            hash = Hashes.mix(hash, part.getAsLong());
        }
        return OptionalLong.of(hash);
    }

    private static long textHash(long seed, String text) {
        return text.chars().asLongStream().reduce(seed, Hashes::mix);
    }
}
