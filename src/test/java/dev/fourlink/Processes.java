package dev.fourlink;

import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Io;
import dev.fourlink.csp.Timer;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.CSProcess;

/** Factories for the small processes that tests are made of. */
public final class Processes {
    private Processes() {}

    public static <T> Function<Io, CSProcess> writing(Chan<T> channel, Consumer<AltingChannelOutput<T>> body) {
        return io -> {
            AltingChannelOutput<T> out = io.out(channel);
            return () -> body.accept(out);
        };
    }

    public static <T> Function<Io, CSProcess> reading(Chan<T> channel, Consumer<AltingChannelInput<T>> body) {
        return io -> {
            AltingChannelInput<T> in = io.in(channel);
            return () -> body.accept(in);
        };
    }

    public static <I, O> Function<Io, CSProcess> between(
            Chan<I> from, Chan<O> to, BiConsumer<AltingChannelInput<I>, AltingChannelOutput<O>> body) {
        return io -> {
            AltingChannelInput<I> in = io.in(from);
            AltingChannelOutput<O> out = io.out(to);
            return () -> body.accept(in, out);
        };
    }

    /** Writes 0, 1, 2 and so on, this many times. */
    public static Function<Io, CSProcess> counting(Chan<Integer> channel, int count) {
        return writing(channel, out -> {
            for (int i = 0; i < count; i++) {
                out.write(i);
            }
        });
    }

    public static <T> Function<Io, CSProcess> collecting(Chan<T> channel, int count, List<? super T> into) {
        return reading(channel, in -> {
            for (int i = 0; i < count; i++) {
                into.add(in.read());
            }
        });
    }

    public static CSProcess ticker() {
        return () -> {
            while (true) {
                new Timer().sleep(Duration.ofMillis(1));
            }
        };
    }
}
