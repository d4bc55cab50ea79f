package dev.fourlink.internal.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
    private @Nullable Object[] meanings = new Object[2];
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
        int number = numbers.size() + 1;
        numbers.put(List.copyOf(form), number);
        meanings = number < meanings.length ? meanings : Arrays.copyOf(meanings, 2 * number);
        bytes += (long) BYTES_A_PART * form.size();
        meanings[number] = meaning.get();
        references.add(targets.isEmpty() ? NONE : targets.stream().toArray());
        return number;
    }

    /** How many values it has had. */
    public int size() {
        return numbers.size();
    }

    long bytes() {
        return bytes;
    }

    @SuppressWarnings("unchecked") // only number() fills the array
    @Nullable
    M in(int[] state) {
        return (M) meanings[state[index]];
    }

    public int[] references(int number) {
        return references.get(number);
    }
}
