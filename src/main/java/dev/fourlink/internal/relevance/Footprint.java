package dev.fourlink.internal.relevance;

import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What some routines, and all that they may call, could do to memory and to channels. */
public final class Footprint {
    private final Set<Routine> routines = new HashSet<>();
    private final List<Routine.Access> accesses = new ArrayList<>();
    private final List<Routine.Access> writes;

    public Footprint(Collection<Routine> roots) {
        var pending = new ArrayDeque<>(roots);
        for (Routine routine = pending.poll(); routine != null; routine = pending.poll()) {
            if (routines.add(routine)) {
                pending.addAll(routine.callees);
                accesses.addAll(routine.accesses);
            }
        }
        writes = accesses.stream().filter(Routine.Access::writes).toList();
    }

    /**
     * Leaves out what a plain program's {@code main} does before it can have started any process.
     *
     * @param roots its first routine, and any others that it has been seen in
     */
    public static Footprint afterFirstStart(List<Routine> roots) {
        if (roots.isEmpty()) {
            return new Footprint(roots);
        }
        Set<Routine> all = new Footprint(roots.subList(0, 1)).routines;
        var starting = new HashSet<Routine>();
        for (int before = -1; before != starting.size(); ) {
            before = starting.size();
            all.stream()
                    .filter(routine -> routine.starts || !Collections.disjoint(routine.callees, starting))
                    .forEach(starting::add);
        }
        var later = roots.stream().filter(root -> !all.contains(root)).collect(Collectors.toCollection(HashSet::new));
        var pending = new ArrayDeque<Routine>();
        starting.forEach(routine -> pending.addAll(routine.next));
        for (Routine stretch = pending.poll(); stretch != null; stretch = pending.poll()) {
            if (later.add(stretch)) {
                pending.addAll(stretch.next);
            }
        }
        // The JDK may call back any number of times.
        starting.stream().filter(routine -> routine.name.isEmpty()).forEach(later::add);
        return new Footprint(later);
    }

    public boolean usesField(Value field, boolean writing) {
        return accesses(writing).anyMatch(access -> !access.ofContainer() && access.place() == field);
    }

    /** Whether it may change a field, or a container that it has from one. */
    boolean setsFields() {
        return accesses(true)
                .anyMatch(access -> !access.ofContainer()
                        || access.place().upstream().stream().anyMatch(source -> source.isField));
    }

    /**
     * Whether it may use a container of this class, which was seen at that place. The outside is all one class of
     * aliases, so there it goes by where the operand comes from, and by its type.
     */
    public boolean usesContainer(Value place, Class<?> type, boolean writing) {
        return accesses(writing)
                .anyMatch(access -> access.ofContainer()
                        && access.place().alias() == place.alias()
                        && (!place.isOutside()
                                || (mayBe(access.place().type, type)
                                        && access.place().mayComeFrom(place))));
    }

    /** Whether it may read, or write, the channel that has this tag. */
    public boolean usesChannel(Object tag, boolean input) {
        return routines.stream()
                .flatMap(routine -> (input ? routine.inputs : routine.outputs).stream())
                .anyMatch(end -> end.mayHold(tag));
    }

    private static boolean mayBe(ClassDesc declared, Class<?> actual) {
        if (!declared.isArray() || !actual.isArray()) {
            return !declared.isArray() && (!actual.isArray() || declared.equals(ConstantDescs.CD_Object));
        }
        var pending = new ArrayDeque<Class<?>>(List.of(actual.componentType()));
        if (!actual.componentType().isPrimitive()) {
            pending.add(Object.class);
        }
        for (Class<?> type = pending.poll(); type != null; type = pending.poll()) {
            if (type.descriptorString().equals(declared.componentType().descriptorString())) {
                return true;
            }
            pending.addAll(List.of(type.getInterfaces()));
            Optional.ofNullable(type.getSuperclass()).ifPresent(pending::add);
        }
        return false;
    }

    private Stream<Routine.Access> accesses(boolean writing) {
        return (writing ? writes : accesses).stream();
    }
}
