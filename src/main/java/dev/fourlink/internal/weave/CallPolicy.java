package dev.fourlink.internal.weave;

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
}
