package dev.fourlink.internal.virtual;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.internal.kernel.channel.SizedMessage;
import dev.fourlink.internal.reflect.RecordFields;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How many bytes a value takes on a wire. Primitives have their Java sizes, and strings their UTF-8 length. Arrays,
 * collections and records are the sum of their parts. Anything else is one word, and no message is less than a byte.
 */
final class MessageSizes {
    private static final int WORD = 4;

    private MessageSizes() {}

    static long of(@Nullable Object value) {
        if (value instanceof Integer) {
            return WORD;
        } // by far the commonest
        long flat = flat(value);
        return Math.max(1, flat >= 0 ? flat : composite(value));
    }

    /** The size of a value with no parts to visit, or else -1. */
    private static long flat(@Nullable Object value) {
        return switch (value) {
            case null -> WORD;
            case Integer _, Float _ -> 4;
            case Long _, Double _ -> 8;
            case Short _, Character _ -> 2;
            case Byte _, Boolean _ -> 1;
            case String text -> text.getBytes(UTF_8).length;
            case byte[] _, boolean[] _ -> Array.getLength(value);
            case short[] _, char[] _ -> 2L * Array.getLength(value);
            case int[] _, float[] _ -> 4L * Array.getLength(value);
            case long[] _, double[] _ -> 8L * Array.getLength(value);
            case SizedMessage message -> message.bytes();
            case Object[] _, Collection<?> _, Map<?, ?> _, Record _ -> -1;
            default -> WORD;
        };
    }

    /** A composite that is met again, as in a cycle, counts as a reference to it: one word. */
    private static long composite(@Nullable Object root) {
        Set<@Nullable Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        var unvisited = new ArrayList<@Nullable Object>();
        unvisited.add(root);
        long bytes = 0;
        while (!unvisited.isEmpty()) {
            Object value = unvisited.removeLast();
            long flat = flat(value);
            if (flat >= 0 || value == null || !seen.add(value)) {
                bytes += flat >= 0 ? flat : WORD;
            } else {
                addParts(value, unvisited);
            }
        }
        return bytes;
    }

    private static void addParts(Object whole, List<@Nullable Object> parts) {
        switch (whole) {
            case Object[] array -> Collections.addAll(parts, array);
            case Collection<?> collection -> parts.addAll(collection);
            case Map<?, ?> map -> {
                parts.addAll(map.keySet());
                parts.addAll(map.values());
            }
            default ->
                RecordFields.components(whole.getClass())
                        .readable()
                        .forEach(field -> parts.add(RecordFields.read(field, whole)));
        }
    }
}
