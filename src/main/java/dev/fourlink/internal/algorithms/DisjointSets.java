package dev.fourlink.internal.algorithms;

import java.util.HashMap;
import java.util.Map;

/** Joins things into sets, by rank and with path halving. A thing that has not been mentioned is a set by itself. */
public final class DisjointSets<T> {
    private final Map<T, T> parents = new HashMap<>();
    private final Map<T, Integer> ranks = new HashMap<>();

    /** The member that stands for its set. */
    public T find(T member) {
        T at = member;
        for (T parent = parents.get(at); parent != null; parent = parents.get(at)) {
            T above = parents.getOrDefault(parent, parent);
            parents.put(at, above);
            at = above;
        }
        return at;
    }

    public boolean inSameSet(T one, T other) {
        return find(one).equals(find(other));
    }

    public void union(T one, T other) {
        T first = find(one);
        T second = find(other);
        int lead = ranks.getOrDefault(first, 0) - ranks.getOrDefault(second, 0);
        if (lead < 0) {
            parents.put(first, second);
        } else if (!first.equals(second)) {
            parents.put(second, first);
            ranks.merge(first, lead == 0 ? 1 : 0, Integer::sum);
        }
    }
}
