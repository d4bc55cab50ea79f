package dev.fourlink.internal.kernel.process;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How the application that started a run keeps it going: by its open inputs, and then by the daemons through which its
 * values may still be passing.
 */
public final class Application {
    private final Run run;

    /** Each input that is open, with the declared processes that read it. */
    private final Map<Object, List<Proc>> openInputs = new ConcurrentHashMap<>();

    private final Set<Proc> fedDaemons = ConcurrentHashMap.newKeySet();

    Application(Run run) {
        this.run = run;
    }

    /** Call before the start. */
    public void open(Object input, List<Proc> readers) {
        openInputs.put(input, readers);
    }

    /** The run is to wait for this declared daemon, until it ends or is idle for good. Call before the start. */
    public void feeds(Proc daemon) {
        fedDaemons.add(daemon);
    }

    /** The application can write no more on this channel. The caller holds no channel's lock. */
    public void close(Object input) {
        if (openInputs.remove(input) != null) {
            run.finishIfDone();
        }
    }

    public boolean hasOpenInput() {
        return !openInputs.isEmpty();
    }

    public boolean readsOpenInput(Proc declared) {
        return openInputs.values().stream().anyMatch(readers -> readers.contains(declared));
    }

    /** Those that have not ended. */
    public Set<Proc> fedDaemons() {
        return Collections.unmodifiableSet(fedDaemons);
    }

    boolean keepsRunGoing() {
        return !openInputs.isEmpty() || !fedDaemons.isEmpty();
    }

    /** Returns whether the run was waiting for it. */
    boolean ended(Proc daemon) {
        return fedDaemons.remove(daemon);
    }
}
