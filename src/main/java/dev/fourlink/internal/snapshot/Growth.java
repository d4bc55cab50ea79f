package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.relevance.Use;
import dev.fourlink.internal.relevance.Value;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the values that each place has been seen to hold, to say which one keeps a search from ending. */
final class Growth {
    /** A place with this many values is taken to have no end of them. */
    private static final int MANY = 500;

    private final Map<Value, Set<Object>> values = new LinkedHashMap<>();
    private final Map<Value, Integer> sizes = new LinkedHashMap<>();
    private final Map<Value, Integer> firstSizes = new HashMap<>();
    private @Nullable String other;

    void note(Value place, Object value) {
        Set<Object> seen = values.computeIfAbsent(place, _ -> new HashSet<>());
        if (seen.size() < MANY) {
            seen.add(value);
        }
    }

    void noteSize(Value container, int size) {
        firstSizes.putIfAbsent(container, size);
        sizes.merge(container, size, Math::max);
    }

    /** Something else is this large, which is said as in {@code the buffer of c grows without bound}. */
    void noteSize(int size, Supplier<String> what) {
        if (size >= MANY && other == null) {
            other = what.get();
        }
    }

    /** As a clause. */
    Optional<String> cause() {
        return Stream.of(
                        sizes.entrySet().stream()
                                .filter(each -> each.getValue() - firstSizes.getOrDefault(each.getKey(), 0) >= MANY)
                                .flatMap(each -> each.getKey().name().stream())
                                .map(name -> "the collection `" + name + "` grows without bound"),
                        Stream.ofNullable(other),
                        values.entrySet().stream()
                                .filter(each -> each.getValue().size() == MANY)
                                .sorted(Comparator.comparing(
                                        each -> each.getKey().isOutside()))
                                .map(each -> describe(each.getKey(), each.getValue())))
                .flatMap(Function.identity())
                .findFirst();
    }

    private static String describe(Value place, Set<Object> seen) {
        Use use = place.use().orElseThrow();
        String where = use.place().isEmpty() ? "" : " in " + use.place();
        String name = place.name().map(known -> "`" + known + "`").orElse("a value");
        return seen.iterator().next() instanceof List<?>
                ? "a generator with a fixed seed never repeats itself, and what it draws " + use.what() + where
                        + "; one with no seed is tried every way"
                : name + where + " grows without bound and " + use.what();
    }
}
