package dev.fourlink.internal.weave;

import java.lang.constant.ClassDesc;
import java.util.List;

/** What the weaver is to make of one class's calls. */
interface CallPolicy {
    /** What comes before a call at which the caller cannot pause. */
    enum Check {
        NONE,
        TAKE_THREAD,
        /** The process takes a thread unless the receiver is a standard stream. */
        PRINT,
        /** The linker decides. */
        LINK,
        MONITOR
    }

    /** Whether the process might wait beneath this call, in a method that has a twin. */
    boolean mayWait(Call call);

    Check check(Call call);

    /** Whether one of the class's monitors could be held for long. */
    boolean checksMonitors();

    /** Whether the code is the kernel's or JCSP's own, whose frames no report shows. */
    boolean isPlumbing();

    /** Whether the class is woven together with all its callers, so that they can call its twins directly. */
    default boolean opensTwinsOf(ClassDesc type) {
        return false;
    }

    /**
     * The classes that a virtual call should test its receiver for, before it asks the linker, which is slow until the
     * JIT has compiled it. Each has an open twin for the call.
     */
    default List<ClassDesc> likelyReceivers(Call call, ClassDesc caller) {
        return List.of();
    }

    /** Whether the call surely runs a method of another class whose twin is open to it. */
    default boolean hasOpenTwin(Call call) {
        return false;
    }
}
