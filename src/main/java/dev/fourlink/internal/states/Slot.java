package dev.fourlink.internal.states;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One component of a network's state, such as a process or a buffer, with every value that it has been seen to have. A
 * state gives the number of each slot's value. Zero means that the component does not exist.
 *
 * @param <M> what the search needs to know of a value
 */
public final class Slot<M> {
    private static final int[] NONE = {};
    private static final int BYTES_A_PART = 24;

    /** Its place in a state. */
    public final int index;

    private final Map<List<Object>, Integer> numbers = new HashMap<>();
    private final List<@Nullable M> meanings = new ArrayList<>(Collections.singleton(null));
    /** For each value, the indices of the targets that it refers to. */
    private final List<int[]> references = new ArrayList<>(List.of(NONE));

    private long bytes;

    Slot(int index) {
        this.index = index;
    }

    /** The number of the value that has this canonical form. Two values are the same only if their forms are equal. */
    public int number(List<Object> form, BitSet targets, Supplier<M> meaning) {
        Integer known = numbers.get(form);
        if (known != null) {
            return known;
        }
        numbers.put(List.copyOf(form), meanings.size());
        bytes += (long) BYTES_A_PART * form.size();
        meanings.add(meaning.get());
        references.add(targets.isEmpty() ? NONE : targets.stream().toArray());
        return meanings.size() - 1;
    }

    /** How many values it has had. */
    public int size() {
        return numbers.size();
    }

    long bytes() {
        return bytes;
    }

    @Nullable
    M in(int[] state) {
        return meanings.get(state[index]);
    }

    public int[] references(int number) {
        return references.get(number);
    }
}
