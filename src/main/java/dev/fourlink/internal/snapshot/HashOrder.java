package dev.fourlink.internal.snapshot;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;

/** Which of the JDK's collections can give their members in another order in another run. */
final class HashOrder {
    private HashOrder() {}

    static boolean mayVary(Object object) {
        Collection<?> keys =
                object instanceof Map<?, ?> map ? map.keySet() : object instanceof Set<?> set ? set : List.of();
        if (keys.size() < 2 || object instanceof SequencedMap<?, ?> || object instanceof SequencedSet<?>) {
            return false;
        }
        return object.getClass().getName().startsWith("java.util.ImmutableCollections")
                || (object.getClass().getName().contains("Hash")
                        && keys.stream()
                                .anyMatch(key -> key != null
                                        && ClassLayout.of(key.getClass()).kind() != ClassLayout.Kind.PLAIN));
    }
}
