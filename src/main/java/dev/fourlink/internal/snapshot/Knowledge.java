package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.relevance.Footprint;
import dev.fourlink.internal.relevance.FrameLayout;
import dev.fourlink.internal.relevance.Relevance;
import dev.fourlink.internal.relevance.Routine;
import dev.fourlink.internal.resume.SavedFrame;
import dev.fourlink.internal.states.Component;
import dev.fourlink.internal.states.Obstacle;
import dev.fourlink.internal.states.PartialDeadlocks;
import dev.fourlink.internal.states.Slot;
import dev.fourlink.internal.states.StateSpace;
import dev.fourlink.internal.states.Target;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the snapshots of all a search's runs have in common. It holds for one revision of the analysis. */
public final class Knowledge implements PartialDeadlocks.Holders {
    public final StateSpace space = new StateSpace();

    final Relevance relevance;
    final Growth growth = new Growth();
    final SharedMemory sharedMemory = new SharedMemory(this);

    /** The one declared process of a plain JCSP program. */
    @Nullable
    Component main;

    /** The routines that each process has been seen to begin with, or to wait in. */
    private final Map<Component, Set<Routine>> code = new HashMap<>();

    private final Set<String> platformMethods = new HashSet<>();
    private final int revision;

    public Knowledge(Relevance relevance) {
        this.relevance = relevance;
        revision = relevance.revision();
    }

    /** Whether the analysis has changed its mind since anything here was learnt. */
    public boolean isOutdated() {
        relevance.settle();
        return relevance.revision() != revision;
    }

    /** What stands in the way of a proof, in the code that has been seen and the memory that it shares. */
    public Optional<String> obstacle() {
        return relevance.obstacle().or(sharedMemory::race);
    }

    /** Which value keeps the states from repeating, if one stands out. */
    public Optional<String> growth() {
        return growth.cause();
    }

    @Override
    public boolean mayUse(Component process, Target target, boolean input, int[] state) {
        boolean reaches = refersTo(space.statics, target, state) || refersTo(process.local, target, state);
        for (Component above = process.parent; above != null; above = above.parent) {
            reaches |= refersTo(above.shared, target, state);
        }
        return reaches && new Footprint(codeOf(process)).usesChannel(target.key, input);
    }

    private static boolean refersTo(Slot<?> slot, Target target, int[] state) {
        return Arrays.binarySearch(slot.references(state[slot.index]), target.index) >= 0;
    }

    /** Empty for a frame of the kernel's or of JCSP's. */
    Optional<FrameLayout> layoutOf(SavedFrame frame, ProgramLoaders loaders) {
        if (platformMethods.contains(frame.method())) {
            return Optional.empty();
        }
        Optional<FrameLayout> layout = relevance.frame(frame, () -> loaders.loaderOf(frame.className()));
        if (layout.isEmpty()) {
            Class<?> type = loaders.find(frame.className());
            if (UserFrames.isSimulator(frame.className())) {
                throw new Obstacle("a simulation's time stamps never repeat");
            }
            if (type == null || !Relevance.isPlatform(type)) {
                throw new Obstacle("the search cannot read the code of " + frame.className());
            }
            platformMethods.add(frame.method());
        }
        return layout;
    }

    Set<Routine> codeOf(Component process) {
        return code.computeIfAbsent(process, _ -> new LinkedHashSet<>());
    }

    /** What it could do while others exist. */
    Footprint footprint(Component process) {
        return process == main
                ? Footprint.afterFirstStart(List.copyOf(codeOf(process)))
                : new Footprint(codeOf(process));
    }

    Class<?> makerOf(Class<?> lambda) {
        try {
            return Class.forName(ClassLayout.makerOf(lambda), false, lambda.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new Obstacle("the search cannot find the class that made " + lambda.getName());
        }
    }
}
