package dev.fourlink.internal.kernel;

import dev.fourlink.grid.Cost;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jcsp.lang.FourlinkBridge;
import org.jspecify.annotations.Nullable;

/**
 * The rendezvous. Whoever comes second copies the value and releases whoever came first.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>At most one of the two ends has processes queued.
 *   <li>A queued process is committed: it leaves only with a partner, with poison, or by {@link #withdraw}, and the
 *       lock decides which. So a write either fails and delivers nothing, or succeeds and delivers once.
 *   <li>A poisoned channel has nobody queued.
 * </ul>
 *
 * <p>One spin lock guards the fields here and the queues and ALTs of both ends. Nobody suspends, resumes a process or
 * takes another channel's lock while holding it.
 */
public final class Channel {
    private static final VarHandle LOCKED = WaitState.handle(MethodHandles.lookup(), "locked", boolean.class);

    private final Run run;
    private final Scheduler scheduler;
    private final String name;
    private final int messageBytes;
    private final End input = new End(this, true);
    private final End output = new End(this, false);

    @SuppressWarnings("UnusedVariable") // through LOCKED
    private volatile boolean locked;

    private int poison;

    /** Whether a read is being extended, and the writer that it keeps, unless that was cancelled. */
    private boolean extending;

    private @Nullable Proc held;

    private @Nullable Object schedulerState;

    /** {@code messageBytes} is the size of every message, or zero to measure each. */
    public Channel(Run run, String name, int messageBytes) {
        this.run = run;
        this.scheduler = run.scheduler();
        this.name = name;
        this.messageBytes = messageBytes;
    }

    public String name() {
        return name;
    }

    public int messageBytes() {
        return messageBytes;
    }

    public End input() {
        return input;
    }

    public End output() {
        return output;
    }

    /** Keeps the scheduler's own record of this channel. */
    public void attach(Object state) {
        schedulerState = state;
    }

    public @Nullable Object attachment() {
        return schedulerState;
    }

    Run run() {
        return run;
    }

    public void write(@Nullable Object item) {
        Proc self = output.caller();
        self.checkpoint();
        self.item = item;
        if (scheduler.carry(self, this, item)) {
            self.enter(WaitState.TIMED, output);
        } else if (post(self)) {
            scheduler.chargeCopy(self, output, item);
            scheduler.settle(self);
            throwIfPoisoned(self);
            return;
        }
        await(self, output);
    }

    /**
     * Offers the writer's item at the reader's side.
     *
     * @return true if the write is over, and the writer released; otherwise it is blocked until it is resumed
     */
    public boolean post(Proc writer) {
        lock();
        Proc reader = input.dequeue();
        boolean over = poison > 0 || (reader != null && !reader.extended);
        Proc toResume = reader;
        if (reader != null) {
            hand(writer, reader);
            reader.release();
        } else if (poison > 0) {
            writer.poisonedBy = poison;
        } else {
            output.enqueue(writer);
            toResume = input.alt == null ? null : input.alt.claim();
        }
        if (over) {
            writer.release();
        } else {
            writer.enter(WaitState.BLOCKED, output);
        }
        unlock();
        resume(toResume);
        return over;
    }

    /** Takes a value. If {@code extended}, the writer is kept until {@link #endRead}. */
    public @Nullable Object read(boolean extended) {
        Proc self = input.caller();
        self.checkpoint();
        self.extended = extended;
        lock();
        if (poison > 0 || extending) {
            int strength = poison;
            unlock();
            throw strength > 0
                    ? FourlinkBridge.poison(strength)
                    : new IllegalStateException("channel '" + name + "' is read again before endRead()");
        }
        Proc writer = output.dequeue();
        if (writer == null) {
            input.enqueue(self);
            Proc toResume = output.alt == null ? null : output.alt.claim();
            self.enter(WaitState.BLOCKED, input);
            unlock();
            resume(toResume);
            await(self, input);
        } else {
            hand(writer, self);
            if (!extended) {
                writer.release();
            }
            unlock();
            resume(extended ? null : writer);
            scheduler.chargeCopy(self, input, self.item);
            scheduler.settle(self);
        }
        Object item = self.item;
        self.item = null;
        return item;
    }

    public void endRead() {
        Proc self = input.caller();
        lock();
        Proc writer = held;
        boolean misplaced = !extending && poison == 0;
        held = null;
        extending = false;
        if (writer != null) {
            writer.release();
        }
        unlock();
        resume(writer);
        self.checkpoint();
        if (misplaced) {
            throw new IllegalStateException("endRead() on channel '" + name + "' has no startRead() to end");
        }
        scheduler.settle(self);
    }

    /** Whether a read or write at this end would go ahead without waiting for a partner. */
    public boolean pending(End end) {
        Proc self = end.caller();
        self.checkpoint();
        lock();
        boolean ready = isReady(end);
        unlock();
        if (!ready) {
            scheduler.polled(self);
        }
        scheduler.settle(self);
        return ready;
    }

    /** From now on every read and write throws, and those that are waiting do so too. */
    public void poison(End end, int strength) {
        Proc self = end.caller();
        self.checkpoint();
        if (strength <= 0) {
            return;
        }
        var released = new ArrayList<@Nullable Proc>();
        lock();
        poison = Math.max(poison, strength);
        for (End side : List.of(input, output)) {
            for (Proc waiter = side.dequeue(); waiter != null; waiter = side.dequeue()) {
                waiter.poisonedBy = poison;
                waiter.release();
                released.add(waiter);
            }
            released.add(side.alt == null ? null : side.alt.claim());
        }
        unlock();
        released.forEach(this::resume);
        scheduler.settle(self);
    }

    boolean enable(End end, Selection selection) {
        lock();
        Selection other = end.opposite().alt;
        var pairing = Selection.Pairing.FAILED;
        boolean ready = isReady(end);
        if (!ready && other != null && other != selection) {
            pairing = selection.pair(end, other, end.opposite());
            ready = pairing != Selection.Pairing.FAILED;
        }
        boolean contested = !ready && end.alt != null && end.alt != selection;
        if (!ready && !contested) {
            end.alt = selection;
        }
        unlock();
        if (other != null && pairing == Selection.Pairing.RESUME_OTHER) {
            resume(other.owner());
        }
        if (contested) {
            selection.disableAll();
            throw new IllegalStateException("two ALTs are waiting at " + end + "; only one may");
        }
        return ready;
    }

    boolean disable(End end, Selection selection) {
        lock();
        if (end.alt == selection) {
            end.alt = null;
        }
        boolean ready = isReady(end);
        unlock();
        return ready;
    }

    private boolean isReady(End end) {
        return poison > 0 || end.opposite().hasWaiter();
    }

    private void hand(Proc writer, Proc reader) {
        reader.item = writer.item;
        writer.item = null;
        if (reader.extended) {
            extending = true;
            held = writer;
        }
    }

    private void await(Proc self, End end) {
        scheduler.charge(self, Cost.WAIT);
        if (!self.await(Scheduler.NEVER) && withdraw(self, end)) {
            throw self.cancellation();
        }
        throwIfPoisoned(self);
    }

    /** Gives up a wait, and returns true, unless the value has changed hands. */
    private boolean withdraw(Proc self, End end) {
        lock();
        boolean withdrawn = self.isWaiting() && held != self;
        if (withdrawn) {
            end.remove(self);
        } else if (held == self) {
            held = null;
        }
        self.release();
        unlock();
        return withdrawn;
    }

    private static void throwIfPoisoned(Proc self) {
        int strength = self.poisonedBy;
        if (strength > 0) {
            self.poisonedBy = 0;
            throw FourlinkBridge.poison(strength);
        }
    }

    private void resume(@Nullable Proc process) {
        if (process != null) {
            scheduler.resume(process);
        }
    }

    private void lock() {
        for (int attempt = 0; !LOCKED.compareAndSet(this, false, true); attempt++) {
            WaitState.pause(attempt);
        }
    }

    private void unlock() {
        LOCKED.setRelease(this, false);
    }
}
