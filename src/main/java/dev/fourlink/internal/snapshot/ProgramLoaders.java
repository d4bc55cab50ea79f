package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.states.Obstacle;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds one run's classes by name. The program may have been loaded afresh for it. */
final class ProgramLoaders {
    private final SequencedSet<ClassLoader> seen = new LinkedHashSet<>();
    private final Map<String, Class<?>> classes = new HashMap<>();
    private final Run run;

    ProgramLoaders(Run run) {
        this.run = run;
    }

    void note(Class<?> type) {
        Class<?> earlier = classes.putIfAbsent(type.getName(), type);
        if (earlier == null) {
            seen.add(type.getClassLoader());
        } else if (earlier != type) {
            throw new Obstacle("the program has two classes named " + type.getName());
        }
    }

    /** Null if there is no such class. */
    @Nullable
    Class<?> find(String name) {
        Class<?> known = classes.get(name);
        if (known != null) {
            return known;
        }
        for (ClassLoader loader : Stream.concat(seen.stream(), Stream.ofNullable(run.contextLoader()))
                .toList()) {
            try {
                Class<?> found = Class.forName(name, false, loader);
                classes.put(name, found);
                return found;
            } catch (ClassNotFoundException | LinkageError e) {
                // Another loader may have it.
            }
        }
        return null;
    }

    @Nullable
    ClassLoader loaderOf(String name) {
        Class<?> type = find(name);
        return type == null ? null : type.getClassLoader();
    }
}
