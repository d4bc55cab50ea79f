package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Refusal;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Scheduler;
import dev.fourlink.internal.kernel.process.SpinLock;
import dev.fourlink.internal.resume.Workspace;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A channel: shared or not, buffered or not, of objects or of ints. A reader or writer joins the queue at its end, and
 * {@link #pump} then moves whatever can move. If that did not serve it, it waits for someone else's pump to.
 *
 * <p>Invariants, which hold whenever the lock is free:
 *
 * <ul>
 *   <li>Nothing more can move, unless an {@code ExploringScheduler} makes the {@link ChannelMoves} itself.
 *   <li>A queued process is committed: it leaves only with a partner, with poison, or by {@link #withdraw}, and the
 *       lock decides which. So a write either fails and delivers nothing, or succeeds and delivers once.
 *   <li>An ALT is enabled at an end only if that end is not ready, or the ALT has been claimed.
 * </ul>
 *
 * <p>Its {@link Leases} say when it closes, and its {@link Reservations} who may move while a selection at a shared end
 * has yet to be used. Most channels have neither.
 *
 * <p>Unless it is being recorded, a woven process pauses straight from the operation, so that it saves none of the
 * kernel's frames.
 *
 * <p>The lock guards the fields here, the buffer, and the queues and ALTs of both ends. This class is all that a live
 * run needs. The grid and the explorer each have a subclass, which overrides the protected methods.
 */
public class Channel extends SpinLock implements ChannelOperations {
    private final Run run;
    private final String name;
    private final int messageBytes;
    private final @Nullable ChannelBuffer store;

    @SuppressWarnings("this-escape") // an end only keeps its channel
    private final ChannelEnd input = new ChannelEnd(this, true);

    @SuppressWarnings("this-escape")
    private final ChannelEnd output = new ChannelEnd(this, false);

    private ChannelListener listener;

    @SuppressWarnings("this-escape")
    private ChannelOperations operations = this;

    /** The strength of its poison, or {@link Refusal#CLOSED}, or zero. */
    private int poison;

    /** Whether poison, a listener, another host, a closed lease or a reservation rules out the short ways. */
    private boolean irregular;

    /** Null unless it is closable. */
    @Nullable
    Leases leases;

    /** Null until a shared end has been a guard, or a selection has had to reserve a partner. */
    private @Nullable Reservations reservations;

    /** The reader whose read is being extended. Other readers wait for it to end. */
    private @Nullable Proc extender;

    /** The writer whose value has gone, but who waits for an extended read to end or for room in the buffer. */
    private @Nullable Proc held;

    /** The class of the last message that could hold no channel end. A cache, which any thread may overwrite. */
    private Class<?> harmless = Object.class;

    private boolean sharesState;
    private boolean jcspRules;
    private boolean crossesHosts;

    /** Null until some poison has had to take its turn. */
    private @Nullable PoisonQueue waitingPoison;

    protected Channel(Run run, String name, int messageBytes, @Nullable ChannelBuffer store) {
        this.run = run;
        this.name = name;
        this.messageBytes = messageBytes;
        this.store = store;
        listener = run.listener() instanceof ChannelListener recorder ? recorder : ChannelListener.NONE;
        review();
    }

    /**
     * Makes the kind of channel that the run's scheduler needs. {@code messageBytes} is the size of every message, or
     * zero to measure each.
     */
    public static Channel open(Run run, String name, int messageBytes, @Nullable ChannelBuffer store) {
        return run.scheduler() instanceof ChannelFactory own
                ? own.newChannel(name, messageBytes, store)
                : new Channel(run, name, messageBytes, store);
    }

    @Override
    public final void write(@Nullable Object item) {
        freeEndsIn(item);
        write(beginWrite(Workspace.own(), item, 0));
    }

    @Override
    public final void writeInt(int number) {
        write(beginWrite(Workspace.own(), Proc.AN_INT, number));
    }

    @Override
    public final @Nullable Object read(boolean extended) {
        Proc self = beginRead(Workspace.own(), extended);
        if (!self.pausesDirectly(Workspace.own())) {
            return awaitObject(self);
        }
        return begin(self, input, true) ? self.takeObject() : Workspace.pauseForObject();
    }

    @Override
    public final int readInt(boolean extended) {
        Proc self = beginRead(Workspace.own(), extended);
        if (!self.pausesDirectly(Workspace.own())) {
            return awaitInt(self);
        }
        return begin(self, input, true) ? self.number : Workspace.pauseForInt();
    }

    private void write(Proc self) {
        if (!self.pausesDirectly(Workspace.own())) {
            awaitWrite(self);
        } else if (begin(self, output, true)) {
            self.item = null;
        } else {
            Workspace.pauseForWrite();
        }
    }

    /** This and the next two stand apart to keep the operations' twins short enough for the JIT to inline. */
    private void awaitWrite(Proc self) {
        communicate(self, output);
        self.item = null;
    }

    private @Nullable Object awaitObject(Proc self) {
        communicate(self, input);
        return self.takeObject();
    }

    private int awaitInt(Proc self) {
        communicate(self, input);
        return self.number;
    }

    private Proc beginWrite(@Nullable Workspace own, @Nullable Object item, int number) {
        Proc self = output.caller(own);
        self.checkpoint();
        self.item = item;
        self.number = number;
        return self;
    }

    private Proc beginRead(@Nullable Workspace own, boolean extended) {
        Proc self = input.caller(own);
        checkpoint(self, input);
        if (extender == self) {
            throw new IllegalStateException("channel '" + name + "' is read again before endRead()");
        }
        self.extended = extended;
        return self;
    }

    /**
     * The first half of a read or a write. Returns whether that was all; otherwise the caller must wait for the second,
     * which it does by a direct pause if it {@code pauses}.
     */
    protected boolean begin(Proc self, ChannelEnd end, boolean pauses) {
        if (store != null) {
            if (store instanceof RingBuffer ring && usesAtOnce(ring, self, end)) {
                return true;
            }
            self.committedToPause = true;
            try {
                return arriveOrThrow(self, end);
            } finally {
                self.committedToPause = false;
            }
        }
        ChannelEnd far = end == output ? input : output;
        boolean parks = pauses && !far.hasWaiter(); // only a guess, as the lock is not yet held
        if (parks) {
            self.cause = end; // for Proc.rouse
        }
        lock();
        if (needsPump() || (end == input ? self.extended : input.hasExtendingWaiter())) {
            unlock();
            return arriveOrThrow(self, end);
        }
        // All that pump would do, without the caller's joining a queue only to leave it.
        boolean met = far.hasWaiter();
        if (met) {
            Proc partner = far.dequeue();
            pass(end == output ? self : partner, end == output ? partner : self);
            serve(partner, self);
        } else {
            self.served = false;
            end.enqueue(self);
            alert(far);
            self.enter(AtomicWaitStatus.BLOCKED, end);
            if (parks && !self.isCutShort()) {
                self.parkInAdvance();
            }
        }
        unlock();
        return met;
    }

    /** Puts or takes a value and returns true, if that is all that {@link #pump} would do. */
    private boolean usesAtOnce(RingBuffer ring, Proc self, ChannelEnd end) {
        lock();
        try {
            if (!isIdle()) {
                return false;
            }
            if (end == output && ring.hasRoom()) {
                ring.put(self);
            } else if (end == input && !ring.isEmpty() && !self.extended) {
                ring.copyFirst(self);
                ring.free();
            } else {
                return false;
            }
            alert(end.opposite());
            return true;
        } finally {
            unlock();
        }
    }

    /** The same for a {@link Lease}, which has the ring at hand and so touches nothing here before the lock. */
    final boolean putsAtOnce(RingBuffer ring, Object item) {
        lock();
        try {
            if (!isIdle() || !ring.hasRoom()) {
                return false;
            }
            ring.add(item);
            alert(input);
            return true;
        } finally {
            unlock(); // the ring may have failed to grow
        }
    }

    /** Null unless it has taken a value. */
    final @Nullable Object takeAtOnce(RingBuffer ring) {
        lock();
        Object item = isIdle() ? ring.peek() : null;
        if (item != null) {
            ring.free();
            alert(output);
        }
        unlock();
        return item;
    }

    private boolean isIdle() {
        return !needsPump() && held == null && !input.hasWaiter() && !output.hasWaiter();
    }

    private boolean needsPump() {
        return irregular || extender != null;
    }

    private void review() {
        irregular = poison != 0
                || waitingPoison != null
                || crossesHosts
                || listener != ChannelListener.NONE
                || (leases != null && leases.anyClosed())
                || (reservations != null && reservations.areInUse());
    }

    protected final boolean arriveOrThrow(Proc self, ChannelEnd end) {
        boolean served = arrive(self, end, self);
        if (served) {
            self.throwIfPoisoned();
        }
        return served;
    }

    /** Returns when the caller's read or write is over. */
    protected void communicate(Proc self, ChannelEnd end) {
        if (!begin(self, end, false)) {
            await(self, end);
        }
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
        listener.passes(writer, reader, this, reader.extended);
        pass(writer, reader);
        if (reader.extended) {
            extender = reader;
            held = writer;
        } else {
            serve(writer, caller);
        }
        serve(reader, caller);
    }

    private static void pass(Proc writer, Proc reader) {
        reader.item = writer.item;
        reader.number = writer.number;
    }

    /** Puts the value of a writer that has left its queue into the buffer. */
    protected void put(Proc writer, ChannelBuffer into) {
        into.put(writer);
        listener.puts(writer, this, into.isFull());
        held = writer;
    }

    final void take(Proc reader, ChannelBuffer from, @Nullable Proc caller) {
        fetch(reader, from);
        listener.takes(reader, this);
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

    private static void serve(Proc process, @Nullable Proc caller) {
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

    /** Waits to be served. */
    protected final void await(Proc self, ChannelEnd end) {
        if (!self.await(Scheduler.NEVER)) {
            cancel(self, end);
        }
        self.throwIfPoisoned();
    }

    /** Throws for a wait that was cut short, unless the value has changed hands. */
    final void cancel(Proc self, ChannelEnd end) {
        if (self.isOutsider() && end == input) {
            closeIfRunHasEnded();
        }
        if (withdraw(self, end) || (jcspRules && !self.served)) {
            throw self.cancellation();
        }
    }

    /**
     * Gives up a wait, and returns true, unless the value has changed hands. An outside thread that waits for room
     * takes its value back, as it would expect of a blocking queue.
     */
    public final boolean withdraw(Proc self, ChannelEnd end) {
        lock();
        boolean withdrawn = !self.served && held != self;
        if (withdrawn) {
            leaveQueue(self, end);
        } else if (held == self) {
            held = null;
            if (self.isOutsider() && store instanceof RingBuffer ring) {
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

    @Override
    public final void endRead() {
        Proc self = input.caller();
        if (store != null) {
            self.gate("ends its read of " + name, this);
        }
        boolean misplaced = !endExtension(self);
        if (!self.isOutsider()) {
            self.checkpoint();
        }
        if (misplaced && !(jcspRules && store == null)) {
            throw strayEndRead();
        }
        run.costs().settle(self);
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

    public final IllegalStateException strayEndRead() {
        return new IllegalStateException("endRead() on channel '" + name + "' has no startRead() to end");
    }

    @Override
    public final boolean pending(ChannelEnd end) {
        Proc self = end.caller();
        checkpoint(self, end);
        return poll(self, end);
    }

    /** The answer to {@link #pending}. */
    protected boolean poll(Proc self, ChannelEnd end) {
        boolean ready = isReadyNow(self, end);
        if (!ready) {
            run.scheduler().polled(self);
        }
        run.costs().settle(self);
        return ready;
    }

    @Override
    public final boolean enable(ChannelEnd end, AltSelection selection) {
        lock();
        boolean ready = findsPartner(end, selection);
        boolean contested = !ready && end.alt != null && end.alt != selection;
        if (!ready && !contested) {
            if (end.isShared()) {
                reservations().altsAt(end).add(selection);
                irregular = true;
            } else {
                end.alt = selection;
            }
            listener.changed();
        }
        unlock();
        if (contested) {
            selection.disableAll();
            throw new IllegalStateException("two ALTs are waiting at " + end + "; only one may");
        }
        return ready;
    }

    /** Whether an ALT can take this end at once. If its partner is an ALT too, both are committed. */
    protected boolean findsPartner(ChannelEnd end, AltSelection selection) {
        if (isReadyFor(selection.owner(), end)) {
            return true;
        }
        ChannelEnd far = end.opposite();
        if (store != null || (far.alt == null && reservations == null)) {
            return false;
        }
        for (AltSelection other : altsAt(far)) {
            if (other != selection && selection.pair(end, other, far)) {
                notePair(end, selection, other);
                return true;
            }
        }
        return false;
    }

    /** The ALTs that have this end enabled. */
    public final Collection<AltSelection> altsAt(ChannelEnd end) {
        return end.alt != null ? List.of(end.alt) : reservations == null ? List.of() : reservations.altsAt(end);
    }

    /** Two ALTs are committed to each other. If either needs a reservation, the other's must answer for it. */
    final void notePair(ChannelEnd end, AltSelection selection, AltSelection other) {
        if (mustReserve(end, selection) || mustReserve(end.opposite(), other)) {
            reservations().reserve(end, selection);
            reservations().reserve(end.opposite(), other);
            irregular = true;
        }
    }

    /** Reserves the partner of a ready end, if the selection needs that and has none. */
    final void reserve(ChannelEnd end, AltSelection selection) {
        if (mustReserve(end, selection)) {
            reservations().reserve(end, selection);
            irregular = true;
            pump(null);
        }
    }

    /** Only a waiter can give up, so at a buffer a prompt selection has nothing to fear but rivals. */
    final boolean mustReserve(ChannelEnd end, AltSelection selection) {
        return end.isShared() || (selection.isPrompt() && store == null);
    }

    @Override
    public final boolean disable(ChannelEnd end, AltSelection selection) {
        lock();
        if (end.alt == selection) {
            end.alt = null;
        } else if (reservations != null && reservations.altsAt(end).remove(selection)) {
            review();
        }
        boolean ready = isReadyFor(selection.owner(), end);
        unlock();
        return ready;
    }

    @Override
    public final boolean confirm(ChannelEnd end, AltSelection selection) {
        if (!mustReserve(end, selection) || selection.isCommittedTo(end)) {
            return true;
        }
        lock();
        boolean ready = isReadyFor(selection.owner(), end);
        if (ready) {
            reserve(end, selection);
        }
        unlock();
        return ready;
    }

    @Override
    public final boolean hasReserved(ChannelEnd end, Proc process) {
        if (reservations == null) {
            return false;
        }
        lock();
        boolean has = reservations.include(process, end);
        unlock();
        return has;
    }

    @Override
    public final void unreserve(ChannelEnd end, Proc process) {
        lock();
        reservations().drop(process, end);
        pump(null);
        unlock();
    }

    private Reservations reservations() {
        Reservations own = reservations;
        if (own == null) {
            own = new Reservations(this);
            reservations = own;
        }
        return own;
    }

    /** Null unless some partner is reserved. */
    final @Nullable Reservations heldReservations() {
        return reservations != null && reservations.areHeld() ? reservations : null;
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

    /** Null unless it is closable. */
    public final @Nullable Leases leases() {
        return leases;
    }

    /**
     * An outside reader does this before it is told that nothing more will come. A process that has yet to see the end
     * of the run is then refused, and cannot leave a value behind that reader's back, nor keep one by a reservation.
     */
    private void closeIfRunHasEnded() {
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

    @Override
    public final void poison(ChannelEnd end, int strength) {
        Proc self = end.caller();
        self.checkpoint();
        if (strength <= 0) {
            return;
        }
        if (poisonWaitsItsTurn(self, end)) {
            lock();
            waitingPoison = Objects.requireNonNullElseGet(waitingPoison, () -> new PoisonQueue(this));
            irregular = true;
            waitingPoison.poisonInTurn(self, end, strength);
        } else {
            poisonAtOnce(end, strength, self);
        }
        run.costs().settle(self);
    }

    /** Announces the caller's poison, and says whether it goes behind those who are using the end. */
    protected boolean poisonWaitsItsTurn(Proc self, ChannelEnd end) {
        self.gate("poisons " + name, this);
        return end.poisonQueues;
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

    /** Frees the ends that a message carries, before its receiver can need them. */
    public final void freeEndsIn(@Nullable Object item) {
        if (item != null && item.getClass() != harmless && !ChannelEndScanner.freeEndsIn(item, this)) {
            harmless = item.getClass();
        }
    }

    /** A class whose objects are known to carry no ends. */
    final Class<?> harmlessClass() {
        return harmless;
    }

    private void checkpoint(Proc self, ChannelEnd end) {
        if (run.isStopping() && !(self.isOutsider() && end.outlastsRun())) {
            self.checkpoint();
        }
    }

    /** The process uses this end, and was not the last to. */
    protected void changesUser(Proc self, ChannelEnd end) {}

    /** What the caller does next depends on how the channel stands, or changes that, although it may not wait there. */
    protected void noteUse() {}

    /** Whether the first value in the buffer has yet to reach its reader's processor. */
    protected boolean isInFlight() {
        return false;
    }

    /** Whether a newcomer's read or write would go ahead, or throw, without waiting for a partner. */
    public final boolean isReady(ChannelEnd end) {
        if (needsPump()) {
            if (refuses(end)) {
                return true;
            }
            Reservations reserved = heldReservations();
            if ((end == input && extender != null && end.isShared())
                    || (reserved != null && !reserved.leaveOneFor(end))) {
                return false;
            }
        }
        if (store == null) {
            return end.opposite().hasWaiter();
        }
        return end == input ? !store.isEmpty() && (poison != 0 || !isInFlight()) : held == null && store.hasRoom();
    }

    /** The same, for a process that may have reserved a partner. */
    final boolean isReadyFor(Proc process, ChannelEnd end) {
        return isReady(end) || (reservations != null && reservations.cover(process, end));
    }

    /** Whether every read or write at this end throws from now on. */
    final boolean refuses(ChannelEnd end) {
        return poison != 0 && (end == output || store == null || store.isEmpty());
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

    public final boolean isReadyNow(Proc process, ChannelEnd end) {
        lock();
        boolean ready = isReadyFor(process, end);
        unlock();
        return ready;
    }

    /** Whether a read would still give a value or poison, which an outside thread may take after the run has ended. */
    final boolean hasLeftovers() {
        closeIfRunHasEnded();
        lock();
        boolean any = poison != 0 || (store != null && !store.isEmpty());
        unlock();
        return any;
    }

    /** Who has left this end's queue, but is not yet done with the end. */
    final @Nullable Proc occupant(ChannelEnd end) {
        return end == input ? extender : held;
    }

    public final @Nullable Proc extender() {
        lock();
        Proc reader = extender;
        unlock();
        return reader;
    }

    final boolean isHolding(Proc writer) {
        return held == writer;
    }

    final boolean hasQueuedPoison() {
        return waitingPoison != null;
    }

    final boolean isPoisoned() {
        return poison != 0;
    }

    /** The strength of its poison, or {@link Refusal#CLOSED}, or zero. */
    public final int poisonStrength() {
        lock();
        int strength = poison;
        unlock();
        return strength;
    }

    /** Whether a queued reader could be served, given a writer or a stored value. */
    final boolean admitsReader() {
        return extender == null;
    }

    /** Whether a queued writer could put its value in the buffer. */
    final boolean admitsWriter() {
        return held == null && store != null && !store.isFull();
    }

    /** Says that its messages only take turns over memory that the two sides share, as a call channel's do. */
    public final void guardsSharedState() {
        sharesState = true;
    }

    public final boolean isGuardingSharedState() {
        return sharesState;
    }

    /**
     * Makes it one of JCSP's own channels. The latest poison then counts, not the strongest. A writer whose value has
     * gone, but who still waits, throws if it is interrupted or poisoned. And on a rendezvous, a stray {@link #endRead}
     * does nothing.
     *
     * @param poisoned the strength of the poison that it already has
     */
    public final void followJcspRules(int poisoned) {
        jcspRules = true;
        poison = poisoned;
        review();
    }

    final boolean hasJcspRules() {
        return jcspRules;
    }

    /** Another host keeps its state, so this proxy does its operations. Call before the run starts. */
    public final void redirectTo(ChannelOperations proxy) {
        operations = proxy;
        crossesHosts = true;
        review();
    }

    /** Other hosts use it through this server. Call before the run starts. */
    public final void exportThrough(ChannelListener server) {
        listener = server;
        review();
        crossesHosts = true;
    }

    /** This channel; or its proxy, if another host keeps its state. */
    public final ChannelOperations operations() {
        return operations;
    }

    final boolean crossesHosts() {
        return crossesHosts;
    }

    public final Run run() {
        return run;
    }

    public final String name() {
        return name;
    }

    public final int messageBytes() {
        return messageBytes;
    }

    public final @Nullable ChannelBuffer store() {
        return store;
    }

    /** Unlike {@link #store}, the JIT can inline it in a program that has loaded no buffer's class. */
    public final boolean isBuffered() {
        return store != null;
    }

    public final ChannelEnd input() {
        return input;
    }

    public final ChannelEnd output() {
        return output;
    }
}
