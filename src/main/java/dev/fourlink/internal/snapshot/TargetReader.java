package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.channel.ChannelStanding;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.reflect.JdkInternals;
import dev.fourlink.internal.states.Obstacle;
import dev.fourlink.internal.states.Target;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads how one channel or barrier stands, and what is in its buffer. */
record TargetReader(Knowledge known, HeapReader heap) {
    /** JCSP's stores that keep their values in a ring. */
    private static final Pattern RINGS = Pattern.compile(
            "org\\.jcsp\\.util\\.(ints\\.)?(Infinite|OverWriteOldest|OverWriting|OverFlowing)?Buffer(Int)?");

    /** A target's two parts of the state, before they are written. */
    record Reading(List<Object> control, HeapNode content, Target.Standing standing) {}

    Reading read(Target target, Object object) {
        var content = new HeapNode(null, known.relevance.outside());
        if (object instanceof Barrier barrier) {
            content.parts.add(barrier.enrolled());
            return new Reading(List.of(), content, Target.Standing.ofBarrier(barrier.enrolled()));
        }
        var channel = (Channel) object;
        ChannelStanding now = ChannelStanding.of(channel);
        ChannelBuffer store = channel.store();
        if (now.hasQueuedPoison()) {
            throw new Obstacle("poison has to wait its turn at channel '" + target.name + "'");
        }
        var standing = new Target.Standing(
                store != null,
                now.poison() != 0,
                now.extender() == null,
                now.admitsWriter(),
                store != null && !store.isEmpty(),
                now.seenFromInput(),
                now.seenFromOutput(),
                now.input(),
                now.output(),
                0);
        content.parts.add(standing);
        if (store != null) {
            List<?> values = readStore(store.contents(), content, target);
            values.forEach(value -> heap.addReference(content, value, known.relevance.channel(target.key)));
            known.growth.noteSize(values.size(), () -> "the buffer of '" + target.name + "' grows without bound");
            if (!store.isQueue()) {
                known.space.contest(target);
            }
        }
        return new Reading(
                List.of(now.poison(), identity(now.extender()), identity(now.held()), now.rights()), content, standing);
    }

    /** Adds what kind of store it is to the content, and returns its values in order. */
    private static List<?> readStore(Object store, HeapNode content, Target target) {
        if (store instanceof ArrayList<?> own) {
            content.parts.add(Objects.requireNonNull(own.getFirst()));
            return own.subList(1, own.size());
        }
        String name = store.getClass().getName();
        if (!RINGS.matcher(name).matches()) {
            throw new Obstacle("the search cannot read the " + name + " that is the buffer of '" + target.name + "'");
        }
        Object ring = Objects.requireNonNull(JdkInternals.named(store, "buffer"));
        int length = Array.getLength(ring);
        int first = (Integer) Objects.requireNonNull(JdkInternals.named(store, "firstIndex"));
        content.parts.add(List.of(name, name.contains("Infinite") ? 0 : length));
        if (name.contains("OverWrit")) {
            content.parts.add(Objects.requireNonNull(JdkInternals.named(store, "valueWrittenWhileFull")));
        }
        return IntStream.range(0, (Integer) Objects.requireNonNull(JdkInternals.named(store, "counter")))
                .mapToObj(index -> Array.get(ring, (first + index) % length))
                .toList();
    }

    private static Object identity(@Nullable Proc process) {
        return process == null ? HeapNode.NULL : process.identity();
    }
}
