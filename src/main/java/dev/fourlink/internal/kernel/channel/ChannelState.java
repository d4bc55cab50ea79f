package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Refusal;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.SpinLock;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first of a {@link Channel}'s layers: how it stands, and the questions that change nothing. Its lock guards the
 * fields here, the buffer, and the queues and ALTs of both ends.
 */
public abstract sealed class ChannelState extends SpinLock permits ChannelPump {
    final Run run;

    final String name;

    private final int messageBytes;

    final @Nullable ChannelBuffer store;

    @SuppressWarnings("this-escape") // an end only keeps its channel
    final ChannelEnd input = new ChannelEnd(channel(), true);

    @SuppressWarnings("this-escape")
    final ChannelEnd output = new ChannelEnd(channel(), false);

    ChannelListener listener;

    @SuppressWarnings("this-escape")
    private ChannelOperations operations = channel();

    /** The strength of its poison, or {@link Refusal#CLOSED}, or zero. */
    int poison;

    /** Whether poison, a listener, another host, a lease or a reservation rules out the short ways. */
    boolean irregular;

    /** Null unless it is closable. */
    @Nullable
    Leases leases;

    /** Null until a shared end has been a guard, or a selection has had to reserve a partner. */
    @Nullable
    Reservations reservations;

    /** The reader whose read is being extended. Other readers wait for it to end. */
    @Nullable
    Proc extender;

    /** The writer whose value has gone, but who waits for an extended read to end or for room in the buffer. */
    @Nullable
    Proc held;

    /** The class of the last message that could hold no channel end. A cache, which any thread may overwrite. */
    Class<?> harmless = Object.class;

    private boolean sharesState;

    boolean jcspRules;

    private boolean crossesHosts;

    boolean carriesLeases;

    /** Null until some poison has had to take its turn. */
    @Nullable
    PoisonQueue waitingPoison;

    ChannelState(Run run, String name, int messageBytes, @Nullable ChannelBuffer store) {
        this.run = run;
        this.name = name;
        this.messageBytes = messageBytes;
        this.store = store;
        listener = run.listener() instanceof ChannelListener recorder ? recorder : ChannelListener.NONE;
        review();
    }

    final boolean isIdle() {
        return !needsPump() && held == null && !input.hasWaiter() && !output.hasWaiter();
    }

    final boolean needsPump() {
        return irregular || extender != null;
    }

    final void review() {
        irregular = poison != 0
                || waitingPoison != null
                || crossesHosts
                || carriesLeases
                || listener != ChannelListener.NONE
                || (leases != null && leases.anyClosed())
                || (reservations != null && reservations.areInUse());
    }

    /** A message with a process's sender or receiver in it is about to be written. */
    final void noteCarriesLeases() {
        lock();
        carriesLeases = true;
        review();
        unlock();
    }

    public final IllegalStateException strayEndRead() {
        return new IllegalStateException("endRead() on channel '" + name + "' has no startRead() to end");
    }

    /** The ALTs that have this end enabled. */
    public final Collection<AltSelection> altsAt(ChannelEnd end) {
        return end.alt != null ? List.of(end.alt) : reservations == null ? List.of() : reservations.altsAt(end);
    }

    final Reservations reservations() {
        Reservations own = reservations;
        if (own == null) {
            own = new Reservations(channel());
            reservations = own;
        }
        return own;
    }

    /** Null unless some partner is reserved. */
    final @Nullable Reservations heldReservations() {
        return reservations != null && reservations.areHeld() ? reservations : null;
    }

    /** Null unless it is closable. */
    public final @Nullable Leases leases() {
        return leases;
    }

    /** A class whose objects are known to carry no ends. */
    final Class<?> harmlessClass() {
        return harmless;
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

    /** The same, for a process that may have reserved a partner, or a thread whose lease may have closed. */
    final boolean isReadyFor(Proc process, ChannelEnd end) {
        return isReady(end)
                || (irregular
                        && ((reservations != null && reservations.cover(process, end))
                                || (leases != null && leases.refuseOutsider(process, end))));
    }

    /** Whether every read or write at this end throws from now on. */
    final boolean refuses(ChannelEnd end) {
        return poison != 0 && (end == output || store == null || store.isEmpty());
    }

    public final boolean isReadyNow(Proc process, ChannelEnd end) {
        lock();
        boolean ready = isReadyFor(process, end);
        unlock();
        return ready;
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
     * gone, but who still waits, throws if it is interrupted or poisoned. And on a rendezvous, a stray {@code endRead}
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

    /** Every instance is one. */
    final Channel channel() {
        return (Channel) this;
    }
}
