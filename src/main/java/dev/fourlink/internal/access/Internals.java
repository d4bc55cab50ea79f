package dev.fourlink.internal.access;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * The one way round the API. A public class keeps its workings out of its public methods, and yet code in other
 * packages must reach them. So the class exposes an internal <em>view</em> of its instances when it is initialised, and
 * that code asks for the view here. A view's type lies in a package below the public class, so no cycle forms.
 */
public final class Internals {
    private static final Map<Class<?>, Function<Object, ?>> VIEWS = new ConcurrentHashMap<>();

    private Internals() {}

    /**
     * Call from the static initialiser of a final class, which has then run before there is any instance to ask about.
     */
    public static <A> void expose(Class<A> type, Function<A, ?> view) {
        VIEWS.put(type, instance -> view.apply(type.cast(instance)));
    }

    /** The view that this object's class has exposed. */
    public static <V> V of(Object instance, Class<V> view) {
        return view.cast(Objects.requireNonNull(VIEWS.get(instance.getClass())).apply(instance));
    }
}
