package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.Scheduler;
import dev.fourlink.internal.kernel.process.SpinLock;
import dev.fourlink.internal.resume.Workspace;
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

    private int poison;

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
            if (needsPump() || held != null || input.hasWaiter() || output.hasWaiter()) {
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

    private boolean needsPump() {
        return poison > 0 || extender != null || waitingPoison != null || listener != ChannelListener.NONE;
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
            if (poison > 0) {
                poisonAll(output, caller);
                if (store == null || store.isEmpty()) {
                    poisonAll(input, caller);
                }
            }
        } while ((waitingPoison != null && waitingPoison.admitOne(caller)) || moveOne(caller));
        alert(input);
        alert(output);
        listener.changed();
    }

    /** Passes one value on, if any can be. */
    protected boolean moveOne(@Nullable Proc caller) {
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
        if (withdraw(self, end) || (jcspRules && !self.served)) {
            throw self.cancellation();
        }
    }

    /** Gives up a wait, and returns true, unless the value has changed hands. */
    public final boolean withdraw(Proc self, ChannelEnd end) {
        lock();
        boolean withdrawn = !self.served && held != self;
        if (withdrawn) {
            end.remove(self);
        } else if (held == self) {
            held = null;
        }
        self.release();
        if (waitingPoison != null) {
            waitingPoison.skip(self, end);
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
        boolean ready = isReadyNow(end);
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
            end.alt = selection;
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
        AltSelection other = end.opposite().alt;
        return isReady(end)
                || (store == null && other != null && other != selection && selection.pair(end, other, end.opposite()));
    }

    @Override
    public final boolean disable(ChannelEnd end, AltSelection selection) {
        lock();
        if (end.alt == selection) {
            end.alt = null;
        }
        boolean ready = isReady(end);
        unlock();
        return ready;
    }

    @Override
    public final boolean confirm(Proc owner) {
        return true;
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
    }

    final void applyPoison(ChannelEnd end, int strength, @Nullable Proc caller) {
        poison = jcspRules ? strength : Math.max(poison, strength);
        listener.poisoned(poison);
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

    private void poisonAll(ChannelEnd end, @Nullable Proc caller) {
        while (end.hasWaiter()) {
            Proc waiter = end.dequeue();
            waiter.poisonedBy = poison;
            serve(waiter, caller);
        }
    }

    /** Frees the ends that a message carries, before its receiver can need them. */
    public final void freeEndsIn(@Nullable Object item) {
        if (item != null && item.getClass() != harmless && !ChannelEndScanner.freeEndsIn(item, run)) {
            harmless = item.getClass();
        }
    }

    private void checkpoint(Proc self, ChannelEnd end) {
        if (run.isStopping() && !(self.isOutsider() && end.outlastsRun())) {
            self.checkpoint();
        }
    }

    /** The process uses this end, and was not the last to. */
    protected void changesUser(Proc self, ChannelEnd end) {}

    /** Whether the first value in the buffer has yet to reach its reader's processor. */
    protected boolean isInFlight() {
        return false;
    }

    public final boolean isReady(ChannelEnd end) {
        if (store == null) {
            return poison > 0 || end.opposite().hasWaiter();
        }
        return poison > 0 || (end == input ? !store.isEmpty() && !isInFlight() : held == null && store.hasRoom());
    }

    public final boolean isReadyNow(ChannelEnd end) {
        lock();
        boolean ready = isReady(end);
        unlock();
        return ready;
    }

    /** Whether a read would still give a value or poison, which an outside thread may take after the run has ended. */
    final boolean hasLeftovers() {
        lock();
        boolean any = poison > 0 || (store != null && !store.isEmpty());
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
        return poison > 0;
    }

    /** The strength of its poison, or zero. */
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
    }

    /** Another host keeps its state, so this proxy does its operations. Call before the run starts. */
    public final void redirectTo(ChannelOperations proxy) {
        operations = proxy;
        crossesHosts = true;
    }

    /** Other hosts use it through this server. Call before the run starts. */
    public final void exportThrough(ChannelListener server) {
        listener = server;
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
