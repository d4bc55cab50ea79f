package dev.fourlink.internal.kernel;

import dev.fourlink.grid.Cost;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jcsp.lang.FourlinkBridge;
import org.jspecify.annotations.Nullable;

/**
 * Every kind of channel: shared or not, buffered or not, of objects or of ints. A reader or writer joins the queue at its end,
 * and {@link #pump} then moves whatever can move. If that did not serve it, it waits for someone else's pump to.
 *
 * <p>Invariants, which hold whenever the lock is free:
 *
 * <ul>
 *   <li>Nothing more can move, unless the scheduler is manual and makes the {@link ChannelMoves} itself.
 *   <li>A queued process is committed: it leaves only with a partner, with poison, or by {@link #withdraw}, and the lock
 *       decides which. So a write either fails and delivers nothing, or succeeds and delivers once.
 *   <li>An ALT is enabled at an end only if that end is not ready, or the ALT has been claimed.
 * </ul>
 *
 * <p>The lock guards the fields here, the store, and the queues and ALTs of both ends.
 */
public final class Channel extends SpinLock {
    /** The item of a message that is an unboxed int. */
    static final Object AN_INT = new Object();

    private final Run run;
    private final Scheduler scheduler;
    private final boolean manual;
    private final String name;
    private final int messageBytes;
    private final @Nullable Store store;
    private final End input = new End(this, true);
    private final End output = new End(this, false);

    private int poison;

    /** The reader whose read is being extended. Other readers wait for it to end. */
    private @Nullable Proc extender;

    /** The writer whose value has gone, but who waits for an extended read to end or for room in the store. */
    private @Nullable Proc held;

    /** The class of the last message that could hold no channel end. A cache, which any thread may overwrite. */
    private Class<?> harmless = Object.class;

    private boolean sharesState;
    private boolean jcspRules;

    /** Null while there is none. */
    private @Nullable List<WaitingPoison> waitingPoison;

    private @Nullable Object schedulerState;

    /** In a run on several hosts, one of these is set before the start if the channel joins two. */
    @Nullable
    Away away;

    @Nullable
    Home home;

    /** {@code messageBytes} is the size of every message, or zero to measure each. */
    public Channel(Run run, String name, int messageBytes, @Nullable Store store) {
        this.run = run;
        this.scheduler = run.scheduler();
        this.manual = scheduler.isManual();
        this.name = name;
        this.messageBytes = messageBytes;
        this.store = store;
        scheduler.made(this);
    }

    public String name() {
        return name;
    }

    public int messageBytes() {
        return messageBytes;
    }

    public @Nullable Store store() {
        return store;
    }

    public End input() {
        return input;
    }

    public End output() {
        return output;
    }

    /** Says that its messages only take turns over memory that the two sides share, as a call channel's do. */
    public void guardsSharedState() {
        sharesState = true;
    }

    public boolean isGuardingSharedState() {
        return sharesState;
    }

    /**
     * Makes it one of JCSP's own channels. The latest poison then counts, not the strongest. A writer whose value has gone, but who
     * still waits, throws if it is interrupted or poisoned. And on a rendezvous, a stray {@link #endRead} does nothing.
     *
     * @param poisoned the strength of the poison that it already has
     */
    public void followJcspRules(int poisoned) {
        jcspRules = true;
        poison = poisoned;
    }

    /** The strength of its poison, or zero. */
    public int poisonStrength() {
        lock();
        int strength = poison;
        unlock();
        return strength;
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
        if (item != null && item.getClass() != harmless && !Cargo.freeEndsIn(item, run)) {
            harmless = item.getClass();
        }
        write(item, 0);
    }

    public void writeInt(int number) {
        write(AN_INT, number);
    }

    /** Takes a value. If {@code extended}, the writer is kept until {@link #endRead}. */
    public @Nullable Object read(boolean extended) {
        Proc self = receive(extended);
        Object item = self.item;
        self.item = null;
        return item;
    }

    public int readInt(boolean extended) {
        return receive(extended).number;
    }

    public void endRead() {
        Proc self = input.caller();
        if (store != null) {
            self.gate("ends its read of " + name, this);
        }
        boolean misplaced = !(away != null ? away.endRead(self) : endExtension(self));
        if (!self.isGuest()) {
            self.checkpoint();
        }
        if (misplaced && !(jcspRules && store == null)) {
            throw new IllegalStateException("endRead() on channel '" + name + "' has no startRead() to end");
        }
        scheduler.settle(self);
    }

    /** Whether a read or write at this end would go ahead without waiting for a partner. */
    public boolean pending(End end) {
        Proc self = end.caller();
        checkpoint(self, end);
        if (manual) {
            return ChannelMoves.poll(self, end);
        }
        boolean ready = away != null ? away.pending(self, end) : isReadyNow(end);
        if (!ready) {
            scheduler.polled(self);
        }
        scheduler.settle(self);
        return ready;
    }

    /**
     * From now on every write throws, and every read once the buffer is empty; so do those that are waiting. Poison from the
     * reader empties the buffer.
     */
    public void poison(End end, int strength) {
        Proc self = end.caller();
        self.checkpoint();
        if (strength <= 0) {
            return;
        }
        boolean queues = end.poisonQueues;
        if (queues && manual) {
            queues = !ChannelMoves.poisonComesFirst(self, end);
        } else {
            self.gate("poisons " + name, this);
        }
        if (away != null) {
            away.poison(self, end, strength);
        } else if (queues) {
            poisonInTurn(self, end, strength);
        } else {
            spoil(end, strength, self);
        }
        scheduler.settle(self);
    }

    /** Returns false if there is no extended read to end. */
    boolean endExtension(@Nullable Proc caller) {
        lock();
        boolean due = extender != null || poison > 0;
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

    boolean isReadyNow(End end) {
        lock();
        boolean ready = isReady(end);
        unlock();
        return ready;
    }

    /** Whether a read would still give a value or poison, which an outside thread may take after the run has ended. */
    boolean hasLeftovers() {
        lock();
        boolean any = poison > 0 || (store != null && !store.isEmpty());
        unlock();
        return any;
    }

    /** Who has left this end's queue, but is not yet done with the end. */
    @Nullable
    Proc occupant(End end) {
        return end == input ? extender : held;
    }

    void spoil(End end, int strength, @Nullable Proc caller) {
        lock();
        applyPoison(end, strength, caller);
        pump(caller);
        unlock();
    }

    private void poisonInTurn(Proc self, End end, int strength) {
        lock();
        Proc ahead = lastUser(end);
        if (ahead == null || occupant(end) == self) {
            applyPoison(end, strength, self);
            pump(self);
            unlock();
            return;
        }
        var turn = new WaitingPoison(self, end, strength, ahead);
        List<WaitingPoison> queue = Objects.requireNonNullElseGet(waitingPoison, ArrayList::new);
        queue.add(turn);
        waitingPoison = queue;
        self.enter(WaitState.BLOCKED, turn);
        unlock();
        if (!self.await(Scheduler.NEVER)) {
            lock();
            boolean withdrawn = queue.remove(turn);
            self.release();
            unlock();
            if (withdrawn) {
                throw self.cancellation();
            }
        }
    }

    private @Nullable Proc lastUser(End end) {
        return end.hasWaiter() ? end.lastWaiter() : occupant(end);
    }

    /** Applies one poison whose turn has come, and says whether there was one. */
    private boolean admitPoison(List<WaitingPoison> queue, @Nullable Proc caller) {
        for (WaitingPoison turn : queue) {
            Proc ahead = turn.ahead;
            if (ahead == null || (ahead.served && ahead != extender)) {
                queue.remove(turn);
                waitingPoison = queue.isEmpty() ? null : queue;
                applyPoison(turn.end, turn.strength, caller);
                turn.poisoner.wake();
                return true;
            }
        }
        return false;
    }

    private void applyPoison(End end, int strength, @Nullable Proc caller) {
        poison = jcspRules ? strength : Math.max(poison, strength);
        if (home != null) {
            home.poisoned(poison);
        }
        if (store != null && end == input) {
            if (extender != null) {
                store.free();
            }
            store.dropAll();
        }
        if (store == null || end == input) {
            extender = null;
        }
        if (held != null) {
            held.poisonedBy = store == null || end == input || jcspRules ? poison : 0;
            serve(held, caller);
            held = null;
        }
    }

    /** A writer's message, which the scheduler has carried, arrives. The writer is resumed when its write is over. */
    public void post(Proc writer) {
        arrive(writer, output, null);
    }

    /** A buffered value, which the scheduler has carried, arrives. */
    public void delivered() {
        lock();
        alert(input);
        unlock();
    }

    boolean enable(End end, Selection selection) {
        if (away != null) {
            return away.enable(selection);
        }
        lock();
        Selection other = end.opposite().alt;
        boolean ready = !manual
                && (isReady(end)
                        || (store == null
                                && other != null
                                && other != selection
                                && selection.pair(end, other, end.opposite())));
        boolean contested = !ready && end.alt != null && end.alt != selection;
        if (!ready && !contested) {
            end.alt = selection;
            if (home != null) {
                home.changed(store == null);
            }
        }
        unlock();
        if (contested) {
            selection.disableAll();
            throw new IllegalStateException("two ALTs are waiting at " + end + "; only one may");
        }
        return ready;
    }

    boolean disable(End end, Selection selection) {
        if (away != null) {
            return away.disable();
        }
        lock();
        if (end.alt == selection) {
            end.alt = null;
        }
        boolean ready = isReady(end);
        unlock();
        return ready;
    }

    boolean isReady(End end) {
        if (store == null) {
            return poison > 0 || end.opposite().hasWaiter();
        }
        return poison > 0
                || (end == input ? !store.isEmpty() && !scheduler.isInFlight(this) : held == null && store.hasRoom());
    }

    @Nullable
    Proc extender() {
        lock();
        Proc reader = extender;
        unlock();
        return reader;
    }

    boolean isHolding(Proc writer) {
        return held == writer;
    }

    boolean isPoisoned() {
        return poison > 0;
    }

    /** Whether a queued reader could be served, given a writer or a stored value. */
    boolean admitsReader() {
        return extender == null;
    }

    /** Whether a queued writer could put its value in the store. */
    boolean admitsWriter() {
        return held == null && store != null && !store.isFull();
    }

    /** The rendezvous itself, of two that have left their queues. */
    void meet(Proc writer, Proc reader, @Nullable Proc caller) {
        scheduler.handed(writer, reader, this);
        Witness witness = run.witness();
        if (witness != null) {
            witness.passes(writer, reader, this, reader.extended);
        }
        reader.item = writer.item;
        reader.number = writer.number;
        if (reader.extended) {
            extender = reader;
            held = writer;
        } else {
            serve(writer, caller);
        }
        serve(reader, caller);
    }

    void put(Proc writer, Store into) {
        scheduler.stored(writer, this);
        into.put(writer);
        Witness witness = run.witness();
        if (witness != null) {
            witness.puts(writer, this, into.isFull());
        }
        held = writer;
    }

    void take(Proc reader, Store from, @Nullable Proc caller) {
        from.copyFirst(reader);
        if (reader.extended) {
            extender = reader;
        } else {
            from.free();
        }
        scheduler.fetched(reader, this, from.isEmpty());
        Witness witness = run.witness();
        if (witness != null) {
            witness.takes(reader, this);
        }
        serve(reader, caller);
    }

    /** Moves all that can move. Those it serves are resumed, but for the caller, who is running. */
    void pump(@Nullable Proc caller) {
        do {
            if (held != null && (store == null ? extender == null : !store.isFull())) {
                serve(held, caller);
                held = null;
            }
            if (poison > 0) {
                poisonAll(output, caller);
                if (store == null || store.isEmpty()) {
                    poisonAll(input, caller);
                }
            }
        } while ((waitingPoison != null && admitPoison(waitingPoison, caller)) || (!manual && moveOne(caller)));
        if (!manual) {
            alert(input);
            alert(output);
        }
        if (home != null) {
            home.changed(isReady(output) || (store == null && input.alt != null));
        }
    }

    private boolean moveOne(@Nullable Proc caller) {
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

    private void alert(End end) {
        if (end.alt != null && isReady(end)) {
            end.alt.claim();
        }
    }

    private void poisonAll(End end, @Nullable Proc caller) {
        while (end.hasWaiter()) {
            Proc waiter = end.dequeue();
            waiter.poisonedBy = poison;
            serve(waiter, caller);
        }
    }

    private void serve(Proc process, @Nullable Proc caller) {
        process.served = true;
        if (process != caller) {
            process.wake();
        }
    }

    private void write(@Nullable Object item, int number) {
        Proc self = output.caller();
        self.checkpoint();
        self.item = item;
        self.number = number;
        if (away != null) {
            away.write(self);
        } else if (store == null && scheduler.carry(self, this)) {
            self.served = false;
            self.enter(WaitState.TIMED, output);
            await(self, output);
        } else {
            communicate(self, output);
        }
        self.item = null;
    }

    private Proc receive(boolean extended) {
        Proc self = input.caller();
        checkpoint(self, input);
        if (extender == self) {
            throw new IllegalStateException("channel '" + name + "' is read again before endRead()");
        }
        self.extended = extended;
        if (away != null) {
            away.read(self);
        } else {
            communicate(self, input);
        }
        return self;
    }

    private void checkpoint(Proc self, End end) {
        if (run.isStopping() && !(self.isGuest() && end.outlastsRun())) {
            self.checkpoint();
        }
    }

    private void communicate(Proc self, End end) {
        if (arrive(self, end, self)) {
            scheduler.chargeCopy(self, end);
            scheduler.settle(self);
            throwIfPoisoned(self);
        } else {
            await(self, end);
        }
    }

    /** Returns whether the process was served at once. If not it is blocked, after those it woke are running. */
    boolean arrive(Proc process, End end, @Nullable Proc caller) {
        lock();
        try {
            process.served = false;
            end.enqueue(process);
            pump(caller);
            if (process.served) {
                return true;
            }
            process.enter(WaitState.BLOCKED, end);
            return false;
        } finally {
            unlock(); // a user's own data store may throw
        }
    }

    private void await(Proc self, End end) {
        scheduler.charge(self, Cost.WAIT);
        if (!self.await(Scheduler.NEVER) && (withdraw(self, end) || (jcspRules && !self.served))) {
            throw self.cancellation();
        }
        throwIfPoisoned(self);
    }

    /** Gives up a wait, and returns true, unless the value has changed hands. */
    boolean withdraw(Proc self, End end) {
        lock();
        boolean withdrawn = !self.served && held != self;
        if (withdrawn) {
            end.remove(self);
        } else if (held == self) {
            held = null;
        }
        self.release();
        if (waitingPoison != null) {
            waitingPoison.stream().filter(turn -> turn.ahead == self).forEach(turn -> turn.ahead = lastUser(end));
            pump(self);
        }
        unlock();
        return withdrawn;
    }

    private void throwIfPoisoned(Proc self) {
        int strength = self.poisonedBy;
        if (strength > 0) {
            self.poisonedBy = 0;
            scheduler.observed(self, -strength);
            throw FourlinkBridge.poison(strength);
        }
    }
}
