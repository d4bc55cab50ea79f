package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.reflect.JdkInternals;
import dev.fourlink.internal.relevance.Relevance;
import dev.fourlink.internal.states.Obstacle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;

/** Reads the static fields that the analysed code uses, in the classes that have been initialised. */
record StaticsReader(Relevance relevance, HeapReader heap, ProgramLoaders loaders) {
    HeapNode read() {
        var root = new HeapNode(null, relevance.outside());
        for (String name : relevance.initialisersWithEffects()) {
            root.parts.add(JdkInternals.isInitialised(find(name)));
        }
        for (Map.Entry<String, SortedSet<String>> each :
                List.copyOf(relevance.statics().entrySet())) {
            Class<?> type = find(each.getKey());
            for (Field field : JdkInternals.isInitialised(type) ? JdkInternals.fields(type) : List.<Field>of()) {
                if (each.getValue().contains(field.getName()) && !isFixed(field)) {
                    root.parts.add(new HeapNode.Mark(each.getKey()));
                    heap.addField(root, field, null, relevance.field(field));
                }
            }
        }
        heap.finish();
        return root;
    }

    private Class<?> find(String name) {
        Class<?> type = loaders.find(name);
        if (type == null) {
            throw new Obstacle("the search cannot find the class " + name);
        }
        return type;
    }

    /**
     * What a compiler adds, and a constant of an enum with no fields, are the same whenever their class is first used.
     */
    private static boolean isFixed(Field field) {
        if (field.isEnumConstant()) {
            Object constant = Objects.requireNonNull(JdkInternals.read(field, null));
            return ClassLayout.of(constant.getClass()).fields().size() == 1;
        }
        return field.isSynthetic() && Modifier.isFinal(field.getModifiers());
    }
}
