package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.relevance.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An object, or some other part of a state, with what can matter in it. Its parts are other nodes, {@link Target}s, and
 * plain values that are compared by {@code equals}.
 */
final class HeapNode {
    /** A word of the canonical form that no value of a program's can be equal to. */
    record Mark(String text) {}

    static final Mark NULL = new Mark("null");

    final List<Object> parts = new ArrayList<>();

    /** Null if nothing can tell it from a copy. It is then written out wherever it is referred to. */
    final @Nullable Object identity;

    /** Where it was first seen. */
    final Value place;

    /** Where else it has been seen. */
    final Set<Value> otherPlaces = new HashSet<>(0);

    /** Its fields that can change and matter, if it is of an analysed class or stands for one's static fields. */
    final List<Value> variables = new ArrayList<>(0);

    /** Whether it is an array or a container whose members matter. */
    boolean holdsMembers;

    /** For an object of a class that is not analysed: what it holds, by which a change can be seen. */
    final List<@Nullable Object> unanalysed = new ArrayList<>(0);

    @Nullable
    Region owner;

    HeapNode(@Nullable Object identity, Value place) {
        this.identity = identity;
        this.place = place;
    }

    /** The objects with an identity that it leads to. */
    Set<HeapNode> reach() {
        var found = new LinkedHashSet<HeapNode>();
        var pending = new ArrayDeque<>(List.of(this));
        for (HeapNode node = pending.poll(); node != null; node = pending.poll()) {
            if (node.identity == null || found.add(node)) {
                for (Object part : node.parts) {
                    if (part instanceof HeapNode next) {
                        pending.add(next);
                    }
                }
            }
        }
        return found;
    }
}
