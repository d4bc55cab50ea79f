package dev.fourlink.csp;

import dev.fourlink.internal.placing.ProcessGraph;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/** A process in a network's description. Its methods say how it is to sit on a grid, and return it. */
public final class ProcessSpec {
    private static final int MOST_DECLARATIONS_KEPT = 1000;

    enum Role {
        PROCESS,
        DAEMON,
        OUTSIDE,
        APPLICATION;

        /** Whether it only takes ends, for threads that the network does not run. */
        boolean isOutside() {
            return this == OUTSIDE || this == APPLICATION;
        }
    }

    final int index;
    Role role;
    final Function<Io, CSProcess> factory;
    boolean high;

    /** For the report of a process that has no line of the user's on its stack. A huge network keeps only its first. */
    final @Nullable Throwable declaration;

    private final Description network;
    private final String name;
    private OptionalInt pin = OptionalInt.empty();
    private ProcessSpec beside = this;

    /** Whether any process has been put beside it. Only then can putting it beside another close a circle. */
    private boolean followed;

    ProcessSpec(Description network, int index, String name, Role role, Function<Io, CSProcess> factory) {
        this.network = network;
        this.index = index;
        this.name = name;
        this.role = role;
        this.factory = factory;
        declaration = index < MOST_DECLARATIONS_KEPT ? new Throwable() : null;
    }

    public String name() {
        return name;
    }

    /** Makes it a daemon, as if {@link Network#daemon} had added it. */
    public ProcessSpec asDaemon() {
        role = Role.DAEMON;
        return this;
    }

    /** On the virtual machine it pre-empts low-priority processes, and is never timesliced. Live runs ignore this. */
    public ProcessSpec highPriority() {
        high = true;
        return this;
    }

    /**
     * Pins it to a processor, as occam's PLACED PAR does. Only a placement that names it can move it.
     *
     * @throws dev.fourlink.BadInputException if the number is negative
     */
    public ProcessSpec on(int processor) {
        if (processor < 0) {
            throw network.refusal("process '" + name + "' is placed on " + processor + "; processors count from 0");
        }
        pin = OptionalInt.of(processor);
        return this;
    }

    /**
     * Keeps it on the same processor as another, unless it is pinned or a placement names it.
     *
     * @throws dev.fourlink.BadInputException if the other is in another network
     */
    public ProcessSpec beside(ProcessSpec other) {
        if (other.network != network) {
            throw network.refusal("process '" + name + "' cannot be beside '" + other + "' of another network");
        }
        for (ProcessSpec ahead = other; ahead != this; ahead = ahead.beside) {
            if (!followed || ahead.beside == ahead) {
                beside = other;
                other.followed = true;
                break;
            }
        }
        return this;
    }

    @Override
    public String toString() {
        return name;
    }

    ProcessGraph.Vertex vertex() {
        return new ProcessGraph.Vertex(name, pin, beside.index);
    }
}
