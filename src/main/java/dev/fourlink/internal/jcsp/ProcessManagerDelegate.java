package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.rewriting.ThreadCalls;
import java.util.List;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.PoisonException;
import org.jcsp.lang.ProcessInterruptedException;
import org.jcsp.lang.ProcessManager;
import org.jspecify.annotations.Nullable;

/** Stands in for a {@code ProcessManager} that a process starts. As in JCSP, the managed process is a daemon. */
public final class ProcessManagerDelegate {
    /** To join is to read from a channel that is poisoned when the process ends. */
    private record Started(Proc process, Channel ended) {}

    private final ProcessManager manager;
    private volatile @Nullable Started started;

    private ProcessManagerDelegate(ProcessManager manager) {
        this.manager = manager;
    }

    public static Object attach(Object owner) {
        var manager = (ProcessManager) owner;
        Proc creator = Proc.currentOrNull();
        var delegate = new ProcessManagerDelegate(manager);
        if (creator != null) {
            ThreadCalls.setPriority(delegate.thread(), creator.threadPriority);
        }
        return delegate;
    }

    public static @Nullable ProcessManagerDelegate of(@Nullable Object attached) {
        return attached instanceof ProcessManagerDelegate delegate
                        && (delegate.started != null || delegate.canStartHere())
                ? delegate
                : null;
    }

    private boolean canStartHere() {
        return Proc.currentOrNull() != null && thread().getState() == Thread.State.NEW;
    }

    public void start(int priority) {
        manager.setPriority(priority);
        start();
    }

    public void start() {
        if (started != null) {
            throw new IllegalThreadStateException("this ProcessManager has been started already");
        }
        Proc parent = Proc.current("a ProcessManager");
        var body = (CSProcess) JcspFields.get(manager, "process");
        String line = ProcessNames.isAnonymous(body) || UserFrames.isLibraryProcess(body)
                ? UserFrames.here().orElse("anonymous")
                : "";
        String name = parent.run().uniqueName(ProcessNames.of(body, line));
        var ended = Channel.open(parent.run(), name, 0, null);
        ended.input().describeAs("join");
        var attributes = new Proc.Attributes(
                true,
                manager.getPriority() > Thread.NORM_PRIORITY,
                parent.run().placer().place(parent, List.of(name)).getFirst());
        int priority = manager.getPriority();
        boolean interruptedEarly = thread().isInterrupted();
        boolean destroyed = ParallelDelegate.isDestroyed(parent.run());
        Proc process = parent.spawn(name, attributes, () -> {
            Proc self = Proc.current("a managed process");
            self.threadPriority = priority;
            self.startedAt = line;
            if (interruptedEarly) {
                self.markInterrupted();
            }
            ended.output().caller(); // so that a report can say whom a join waits for
            try {
                if (!destroyed) {
                    new EndsOnPoison(body).run();
                }
            } catch (ProcessInterruptedException stopped) {
                // This is how stop() ends a process.
            }
            ended.poison(ended.output(), 1);
        });
        started = new Started(process, ended);
    }

    public void interrupt() {
        Started running = started;
        if (running != null) {
            running.process.interrupt();
        } else {
            thread().interrupt();
        }
    }

    /** Runs the process in the caller, at the manager's priority. */
    public void run() {
        Thread caller = Thread.currentThread();
        int before = ThreadCalls.getPriority(caller);
        ThreadCalls.setPriority(caller, manager.getPriority());
        ((CSProcess) JcspFields.get(manager, "process")).run();
        ThreadCalls.setPriority(Thread.currentThread(), before); // a woven process may have moved
    }

    /** Its priority has been set. */
    public void changed() {
        Started running = started;
        if (running != null) {
            running.process.threadPriority = manager.getPriority();
        }
    }

    public void join() {
        Started running = started;
        try {
            if (running != null) {
                running.ended.read(false);
            }
        } catch (PoisonException ended) {
            // Nothing is ever written, so this is the one way out.
        }
    }

    private Thread thread() {
        return (Thread) JcspFields.get(manager, "thread");
    }
}
