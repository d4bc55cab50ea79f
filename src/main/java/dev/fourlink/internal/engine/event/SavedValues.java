package dev.fourlink.internal.engine.event;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads back, in order, a list of plain values that a {@code save} method made. Stored lists name none of our classes,
 * so those can change.
 */
public final class SavedValues {
    private final java.util.Iterator<?> items;

    public SavedValues(@Nullable Object list) {
        items = ((List<?>) Objects.requireNonNull(list)).iterator();
    }

    /** A list that may hold nulls. */
    public static List<@Nullable Object> of(@Nullable Object... items) {
        return Arrays.<@Nullable Object>asList(items);
    }

    public <T> @Nullable T optional(Class<T> type) {
        return type.cast(items.next());
    }

    public <T> T next(Class<T> type) {
        return Objects.requireNonNull(optional(type));
    }

    /** Whether anything is left. A list from an earlier release may be shorter than today's. */
    public boolean hasNext() {
        return items.hasNext();
    }

    public SavedValues part() {
        return new SavedValues(items.next());
    }

    public <T> List<T> list(Class<T> type) {
        List<?> list = next(List.class);
        return list.stream().map(type::cast).toList();
    }

    public <K, V> Map<K, V> map(Class<K> keys, Class<V> values) {
        Map<?, ?> map = next(Map.class);
        var typed = new LinkedHashMap<K, V>();
        map.forEach((key, value) -> typed.put(keys.cast(key), values.cast(value)));
        return typed;
    }
}
