package dev.fourlink.internal.kernel.process;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.placing.ProcessGraph;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Is told all that happens in one run, for a report. It is called from any thread, sometimes under a channel's lock, so
 * it must never suspend. One that is a {@code ChannelListener} too hears from every channel.
 */
public interface RunListener {
    /** While this is bound, each run that the thread makes gets a listener from it. */
    ScopedValue<Function<Run, RunListener>> MAKER = ScopedValue.newInstance();

    /** What a message is for. Any that is not labelled is a job. */
    enum Purpose {
        JOB,
        NULL,
        CONTROL
    }

    /** An immutable message that can say what it is. */
    interface Printable {
        String words();

        /** The simulated time to which it brings its line's clock, or NaN. */
        default double stamp() {
            return Double.NaN;
        }
    }

    /** The same work, for another thread to do with the caller's maker. */
    static <T> Supplier<T> inherited(Supplier<T> work) {
        Function<Run, RunListener> maker = MAKER.isBound() ? MAKER.get() : null;
        return maker == null ? work : () -> ScopedValue.where(MAKER, maker).call(work::get);
    }

    /** The processes have been declared, with this graph. */
    void declared(ProcessGraph graph);

    void starts(Proc self);

    void ends(Proc self);

    void fails(Proc self, Throwable cause);

    /** Anything else, such as {@code poisons x}. */
    void does(Proc self, String action);

    /** {@code on} names the channels and barriers. */
    void waits(Proc self, String operation, List<String> on, boolean timed);

    void wakes(Proc self, boolean timeIsUp);

    /** {@code nanos} is zero for a simulation's handling of a job. */
    void works(Proc self, long nanos);

    /** The process's next message has this purpose. */
    void labels(Proc self, Purpose purpose);

    /** A transfer now has this many jobs due back from a loop. */
    void guards(Proc transfer, String loop, int due);

    /** A processor has just spent this long on one thing. */
    void computed(int processor, Activity activity, @Nullable Proc process, long start, long end);

    /** A wire has just been busy. The links between the same two processors count from 0, and it is on {@code link}. */
    void carried(int from, int to, int link, long start, long end);
}
