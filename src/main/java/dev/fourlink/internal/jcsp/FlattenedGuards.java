package dev.fourlink.internal.jcsp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jcsp.lang.Guard;
import org.jcsp.lang.InlineAlternative;
import org.jspecify.annotations.Nullable;

/**
 * The guards of an {@code Alternative}, with each {@code InlineAlternative} opened out into its own, in order of
 * preference.
 */
final class FlattenedGuards {
    /** A guard, and its place in the alternative that holds it, which is the outermost if {@code within} is null. */
    private record Place(Guard guard, int index, @Nullable Place within) {}

    private final List<Place> leaves = new ArrayList<>();
    private final List<Guard> inlines = new ArrayList<>();

    FlattenedGuards(Guard[] guards, boolean @Nullable [] preconditions, int first) {
        var unopened = new ArrayDeque<Place>();
        push(guards, preconditions, first, null, unopened);
        for (Place place = unopened.poll(); place != null; place = unopened.poll()) {
            if (place.guard instanceof InlineAlternative inline) {
                inlines.add(inline);
                push(
                        (Guard[]) JcspFields.get(inline, "guard"),
                        (boolean[]) JcspFields.find(inline, "preconditions"),
                        (Integer) JcspFields.get(inline, "favourite"),
                        place,
                        unopened);
            } else {
                leaves.add(place);
            }
        }
    }

    static boolean areAmong(Guard[] guards) {
        for (Guard guard : guards) {
            if (guard instanceof InlineAlternative) {
                return true;
            }
        }
        return false;
    }

    Guard[] guards() {
        return leaves.stream().map(Place::guard).toArray(Guard[]::new);
    }

    /**
     * Tells each inline alternative of its part in the choice of one of {@link #guards}, and returns the outermost
     * index.
     */
    int choose(int leaf) {
        inlines.forEach(inline -> JcspFields.set(inline, "selected", -1));
        Place place = leaves.get(leaf);
        for (Place within = place.within; within != null; place = within, within = within.within) {
            JcspFields.set(within.guard, "selected", place.index);
        }
        return place.index;
    }

    private static void push(
            Guard[] guards,
            boolean @Nullable [] preconditions,
            int first,
            @Nullable Place within,
            Deque<Place> unopened) {
        for (int i = guards.length - 1; i >= 0; i--) {
            int index = (first + i) % guards.length;
            if (preconditions == null || preconditions[index]) {
                unopened.push(new Place(guards[index], index, within));
            }
        }
    }
}
