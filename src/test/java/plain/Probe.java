package plain;

import java.util.EnumSet;
import java.util.function.Supplier;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.CSTimer;
import org.jcsp.lang.Parallel;
import org.jcsp.lang.PoisonException;
import org.jcsp.lang.ProcessManager;

/** A managed process whose wait another can await, and what came of its deed. */
final class Probe {
    final ProcessManager manager;

    private volatile Thread thread;
    private volatile Object result = "unfinished";

    private Probe(Supplier<Object> deed) {
        manager = new ProcessManager(() -> {
            thread = Thread.currentThread();
            result = outcome(deed);
        });
    }

    /** Starts the deed, and returns once it waits. */
    static Probe waiting(Supplier<Object> deed) {
        var probe = new Probe(deed);
        probe.manager.start();
        awaitWait(() -> probe.thread);
        return probe;
    }

    static Probe waitingTo(Runnable deed) {
        return waiting(done(deed));
    }

    /** JCSP has no way to ask whether a process waits, so this polls its thread. */
    static void awaitWait(Supplier<Thread> thread) {
        do {
            new CSTimer().sleep(1);
        } while (thread.get() == null
                || !EnumSet.of(Thread.State.WAITING, Thread.State.BLOCKED)
                        .contains(thread.get().getState()));
    }

    /** The deed's value, or the kind of what it throws. */
    static Object outcome(Supplier<Object> deed) {
        try {
            return String.valueOf(deed.get());
        } catch (PoisonException e) {
            return "poison " + e.getStrength();
        } catch (RuntimeException | Error e) {
            return e.getClass().getSimpleName();
        }
    }

    static Object outcomeOf(Runnable deed) {
        return outcome(done(deed));
    }

    static void together(CSProcess... processes) {
        new Parallel(processes).run();
    }

    Thread thread() {
        return thread;
    }

    Object result() {
        manager.join();
        return result;
    }

    private static Supplier<Object> done(Runnable deed) {
        return () -> {
            deed.run();
            return "done";
        };
    }
}
