package dev.fourlink.internal.kernel.process;

import java.util.List;
import java.util.OptionalInt;

/** Places the processes that start while a network runs. The defaults suit a machine with no grid. */
public interface DynamicPlacer {
    DynamicPlacer NONE = new DynamicPlacer() {};

    default int processors() {
        return 1;
    }

    /** Whether {@link #place} can move anything; if not, names need not be worked out. */
    default boolean places(Proc parent) {
        return false;
    }

    /** The processors of JCSP processes that a parent starts together, by name. */
    default List<Integer> place(Proc parent, List<String> names) {
        return names.stream().map(_ -> parent.processor()).toList();
    }

    /** Whether a described network's placement names any branch or spawned process. */
    default boolean namesStartedProcesses() {
        return false;
    }

    /** The processor of a branch or a spawned process that is starting, if the placement names it. */
    default OptionalInt placeStarted(String placementName) {
        return OptionalInt.empty();
    }

    /** The {@link Proc#placementName} of a process that this one is about to spawn. Call it once for each. */
    default String nameSpawned(Proc parent, String name) {
        return name;
    }

    /** Records, for the outcome, where a process that was not declared runs. */
    default void note(String name, int processor) {}
}
