package dev.fourlink.internal.kernel;

import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.internal.wire.Values;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A network whose factories have been called for one run: its graph is known, and its processes await processors. */
public interface Blueprint {
    /** How many processes there are. */
    int size();

    ProcessGraph graph();

    /** The channels, in the order declared. Call before {@link #declare}. */
    List<Channel> channels();

    /** The barriers, in the order of their first enrolments. */
    List<Barrier> barriers();

    /** The user's codecs. */
    List<Values.Substitute<?>> codecs();

    /** Declares the processes to the run, on these processors, and gives them their ends. */
    void declare(List<Integer> processors);

    /** Lets a machine build from a {@code Network} without the kernel showing in that class's public face. */
    final class Access {
        private static volatile @Nullable BiFunction<Object, Run, Blueprint> builder;

        private Access() {}

        public static void grant(BiFunction<Object, Run, Blueprint> networkBuilder) {
            builder = networkBuilder;
        }

        /** If a factory throws, the run is stopped with that failure, and the blueprint must not be used. */
        public static Blueprint build(Object network, Run run) {
            return Objects.requireNonNull(builder).apply(network, run);
        }
    }
}
