package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Refusal;
import dev.fourlink.internal.kernel.process.Run;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The layer of a {@link Channel} that moves values between those who wait, and ends their waits. It never waits. */
public abstract sealed class ChannelPump extends ChannelState implements ChannelOperations permits GuardedChannel {
    ChannelPump(Run run, String name, int messageBytes, @Nullable ChannelBuffer store) {
        super(run, name, messageBytes, store);
    }

    /** Returns whether the process was served at once. If not it is blocked, after those it woke are running. */
    public final boolean arrive(Proc process, ChannelEnd end, @Nullable Proc caller) {
        lock();
        try {
            process.served = false;
            end.enqueue(process);
            if (irregular && Lease.isClosedTo(process, end)) {
                refuse(process, end, Refusal.OWN_END_CLOSED, caller);
            } else if (irregular && reservations != null && !reservations.admit(process, end)) {
                refuse(process, end, Refusal.PARTNER_GONE, caller);
            }
            pump(caller);
            if (process.served) {
                return true;
            }
            process.enter(AtomicWaitStatus.BLOCKED, end);
            return false;
        } finally {
            unlock(); // a user's own data store may throw
        }
    }

    /** Moves all that can move. Those it serves are resumed, but for the caller, who is running. */
    final void pump(@Nullable Proc caller) {
        do {
            if (held != null && (store == null ? extender == null : !store.isFull())) {
                serve(held, caller);
                held = null;
            }
            if (poison != 0) {
                poisonAll(output, caller);
                if (store == null || store.isEmpty()) {
                    poisonAll(input, caller);
                }
            } else if (reservations != null) {
                reservations.revokeUncovered(input, caller);
                reservations.revokeUncovered(output, caller);
            }
        } while ((waitingPoison != null && waitingPoison.admitOne(caller)) || moveOne(caller));
        alert(input);
        alert(output);
        review();
        listener.changed();
    }

    /** Something has changed by itself, as when a value arrives over the grid. */
    protected final void pumpNow() {
        lock();
        pump(null);
        unlock();
    }

    /** Passes one value on, or gives a shared end to an ALT, if it can. */
    protected boolean moveOne(@Nullable Proc caller) {
        Reservations reserved = reservations;
        if (reserved != null && reserved.areInUse()) {
            return reserved.moveOne(caller) || reserved.offerOne(input) || reserved.offerOne(output);
        }
        boolean readerWaits = extender == null && input.hasWaiter();
        if (store == null) {
            if (!readerWaits || !output.hasWaiter()) {
                return false;
            }
            meet(output.dequeue(), input.dequeue(), caller);
        } else if (readerWaits && !store.isEmpty()) {
            take(input.dequeue(), store, caller);
        } else if (output.hasWaiter() && admitsWriter()) {
            put(output.dequeue(), store);
        } else {
            return false;
        }
        return true;
    }

    /** The rendezvous itself, of two that have left their queues. */
    protected void meet(Proc writer, Proc reader, @Nullable Proc caller) {
        listener.passes(writer, reader, channel(), reader.extended);
        pass(writer, reader);
        noteReceipt(reader);
        if (reader.extended) {
            extender = reader;
            held = writer;
        } else {
            serve(writer, caller);
        }
        serve(reader, caller);
    }

    private void noteReceipt(Proc reader) {
        if (carriesLeases) {
            ChannelEndScanner.handLeasesTo(reader);
        }
    }

    static void pass(Proc writer, Proc reader) {
        reader.item = writer.item;
        reader.number = writer.number;
    }

    /** Puts the value of a writer that has left its queue into the buffer. */
    protected void put(Proc writer, ChannelBuffer into) {
        into.put(writer);
        listener.puts(writer, channel(), into.isFull());
        held = writer;
    }

    final void take(Proc reader, ChannelBuffer from, @Nullable Proc caller) {
        fetch(reader, from);
        noteReceipt(reader);
        listener.takes(reader, channel());
        serve(reader, caller);
    }

    /** Gives the buffer's first value to a reader that has left its queue. */
    protected void fetch(Proc reader, ChannelBuffer from) {
        from.copyFirst(reader);
        if (reader.extended) {
            extender = reader;
        } else {
            from.free();
        }
    }

    /** Takes a waiter off its queue, and ends any reservation that it has there. */
    final Proc leaveQueue(Proc waiter, ChannelEnd end) {
        end.remove(waiter);
        if (reservations != null) {
            reservations.drop(waiter, end);
        }
        return waiter;
    }

    /** Ends a waiter's read or write with this strength of poison, or this {@link Refusal}. */
    final void refuse(Proc waiter, ChannelEnd end, int reason, @Nullable Proc caller) {
        leaveQueue(waiter, end);
        waiter.poisonedBy = reason;
        waiter.cause = end;
        serve(waiter, caller);
    }

    static void serve(Proc process, @Nullable Proc caller) {
        process.served = true;
        if (process == caller) {
            return;
        }
        if (process.claim()) {
            process.release();
            process.scheduler().giveTurn(process, caller);
        } else {
            process.wake();
        }
    }

    /**
     * Gives up a wait, and returns true, unless the value has changed hands. An outside thread that waits for room
     * takes its value back, as it would expect of a blocking queue, unless a reader has reserved it.
     */
    public final boolean withdraw(Proc self, ChannelEnd end) {
        lock();
        boolean withdrawn = !self.served && held != self;
        if (withdrawn) {
            leaveQueue(self, end);
        } else if (held == self) {
            held = null;
            if (self.isOutsider()
                    && store instanceof RingBuffer ring
                    && (reservations == null || reservations.leaveOneFor(input))) {
                ring.retract();
                withdrawn = true;
            }
        }
        self.release();
        if (waitingPoison != null) {
            waitingPoison.skip(self, end);
        }
        if (reservations != null) {
            pump(self);
        }
        unlock();
        return withdrawn;
    }

    /** Returns false if there is no extended read to end. */
    public boolean endExtension(@Nullable Proc caller) {
        lock();
        boolean due = extender != null || poison != 0;
        if (extender != null) {
            extender = null;
            if (store != null) {
                store.free();
            }
            pump(caller);
        }
        unlock();
        return due;
    }

    @Override
    public final void close(Lease lease, @Nullable Proc caller) {
        ChannelEnd end = lease.end();
        Leases all = Objects.requireNonNull(leases);
        lock();
        if (all.close(lease, caller)) {
            applyPoison(end, Refusal.CLOSED, caller);
        }
        pump(caller);
        unlock();
        all.noteChange(end);
    }

    /**
     * An outside reader does this before it is told that nothing more will come. A process that has yet to see the end
     * of the run is then refused, and cannot leave a value behind that reader's back, nor keep one by a reservation.
     */
    final void closeIfRunHasEnded() {
        if (leases != null && run.isStopping()) {
            lock();
            applyPoison(output, Refusal.CLOSED, null);
            if (reservations != null) {
                reservations.dropAll();
            }
            pump(null);
            unlock();
        }
    }

    /** Claims the ALT at this end, if there is one and the end is ready. */
    protected void alert(ChannelEnd end) {
        if (end.alt != null && isReady(end)) {
            end.alt.claim();
        }
    }

    public final void poisonAtOnce(ChannelEnd end, int strength, @Nullable Proc caller) {
        lock();
        applyPoison(end, strength, caller);
        pump(caller);
        unlock();
        if (leases != null) {
            leases.noteChange(end);
        }
    }

    /** Closing is weaker than any poison, and fails no write whose value has been read. */
    final void applyPoison(ChannelEnd end, int strength, @Nullable Proc caller) {
        boolean closes = strength == Refusal.CLOSED;
        poison = jcspRules || poison == 0 ? strength : Math.max(poison, strength);
        irregular = true;
        listener.poisoned(poison);
        if (store != null && end == input) {
            if (extender != null) {
                store.free();
            }
            store.dropAll();
        }
        if (end == input || (store == null && !closes)) {
            extender = null;
        }
        if (held != null) {
            held.poisonedBy = (store == null ? !closes : end == input) || jcspRules ? poison : 0;
            serve(held, caller);
            held = null;
        }
    }

    private void poisonAll(ChannelEnd end, @Nullable Proc caller) {
        for (Proc waiter = end.firstWaiter(); waiter != null; waiter = end.firstWaiter()) {
            refuse(waiter, end, poison, caller);
        }
    }

    /** The same, for a caller outside the network that does not hold the lock. */
    final boolean isSpent(ChannelEnd end) {
        if (end == input) {
            closeIfRunHasEnded();
        }
        lock();
        boolean spent = refuses(end);
        unlock();
        return spent;
    }

    /** Whether a read would still give a value or poison, which an outside thread may take after the run has ended. */
    final boolean hasLeftovers() {
        closeIfRunHasEnded();
        lock();
        boolean any = poison != 0 || (store != null && !store.isEmpty());
        unlock();
        return any;
    }
}
