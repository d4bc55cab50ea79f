package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Refusal;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import dev.fourlink.internal.kernel.process.Wait;
import dev.fourlink.internal.kernel.process.WaitTarget;
import dev.fourlink.internal.resume.Workspace;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.ChannelOutputInt;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/** One end of a channel: who holds it, and who waits at it. The queue and {@link #alt} are under the channel's lock. */
public final class ChannelEnd extends KernelGuard implements Wait, WaitTarget {
    private final Channel channel;
    private final boolean input;

    /** The declared processes whose families may use this end. None means that anyone may. */
    private volatile List<Proc> holders = List.of();

    private volatile Others others = Others.NOBODY;
    private boolean shared;
    private @Nullable String operation;

    /** The last process to use it; a cache, which any thread may overwrite. */
    private @Nullable Proc user;

    /** If others wait behind it, its {@code previousInQueue} is the last of them. */
    private @Nullable Proc first;

    /** Under a manual scheduler: whether a partner that waits at the other end has been seen from here. */
    private boolean partnerSeen;

    /** The ALT that has this end enabled, unless it is shared. */
    @Nullable
    AltSelection alt;

    /** Whether poison here takes its turn behind those who are using the end, as at a shared end of JCSP's. */
    boolean poisonQueues;

    ChannelEnd(Channel channel, boolean input) {
        this.channel = channel;
        this.input = input;
    }

    public Channel channel() {
        return channel;
    }

    public boolean isInput() {
        return input;
    }

    /** The one declared process whose family may use this end, if there is just one. */
    public @Nullable Proc soleHolder() {
        List<Proc> known = holders;
        return known.size() == 1 ? known.getFirst() : null;
    }

    /** The declared processes whose families may use this end; none once it has been passed on. */
    public List<Proc> holders() {
        return holders;
    }

    /** Call before the run starts. */
    public void giveTo(List<Proc> processes) {
        holders = processes.size() == 1 ? processes.getFirst().alone : List.copyOf(processes);
        channel.run().noteHeldEnds();
    }

    /** Outside threads may use it at any time. Call before anyone can wait for them. */
    public void giveToTheWorld() {
        others = Others.THE_WORLD;
    }

    /** The outside threads have closed it. */
    void takeFromTheWorld() {
        others = Others.NOBODY;
    }

    boolean isOpenToTheWorld() {
        return others == Others.THE_WORLD;
    }

    /** Several processes may use it at once, so a selection here reserves its partner. Call before it is used. */
    public void share() {
        shared = true;
    }

    public boolean isShared() {
        return shared;
    }

    /** Gives it the rule for poison of a shared end of JCSP's. Call before it is used. */
    public void queuePoison() {
        poisonQueues = true;
    }

    public boolean queuesPoison() {
        return poisonQueues;
    }

    /** Gives reports another word for waiting here. Call before it is used. */
    public void describeAs(String operation) {
        this.operation = operation;
    }

    /** It has left its family, and anyone may come to hold it. */
    void setFree() {
        holders = List.of();
    }

    public ChannelEnd opposite() {
        return input ? channel.output() : channel.input();
    }

    @Override
    public Proc caller() {
        Proc last = user;
        return last != null && last.isCurrent() ? last : noteUser(channel.run().caller(this));
    }

    /** The same, but quicker for a twin, which passes on what it has from {@link Workspace#own}. */
    public Proc caller(@Nullable Workspace own) {
        if (!(own instanceof Proc self)) {
            return caller();
        }
        return self == user ? self : self.run() == channel.run() ? noteUser(self) : caller();
    }

    private Proc noteUser(Proc self) {
        if (self.isOutsider()) {
            if (others == Others.NOBODY && (channel.leases == null || !channel.leases.refuseOutsider(self, this))) {
                others = channel.run().application() != null ? Others.THE_WORLD : Others.KNOWN_THREADS;
            }
        } else if (!shared && !holders.isEmpty() && self.root != soleHolder()) {
            setFree();
        }
        channel.changesUser(self, this);
        user = self;
        return self;
    }

    /** Whether the first waiter is a reader that is to extend its read. */
    boolean hasExtendingWaiter() {
        return first != null && first.extended;
    }

    boolean hasWaiter() {
        return first != null;
    }

    @Nullable
    Proc firstWaiter() {
        return first;
    }

    @Nullable
    Proc lastWaiter() {
        return first == null || first.previousInQueue == null ? first : first.previousInQueue;
    }

    /** Under a manual scheduler: whether a process that waits here has been seen, and so cannot be late. */
    boolean hasSeenWaiter() {
        return opposite().partnerSeen && hasWaiter();
    }

    List<Proc> waiters() {
        var waiters = new ArrayList<Proc>(2);
        for (Proc waiter = first; waiter != null; waiter = waiter.nextInQueue) {
            waiters.add(waiter);
        }
        return waiters;
    }

    void enqueue(Proc process) {
        Proc head = first;
        if (head == null) {
            first = process;
            return;
        }
        Proc last = Objects.requireNonNullElse(head.previousInQueue, head);
        last.nextInQueue = process;
        process.previousInQueue = last;
        head.previousInQueue = process;
    }

    Proc dequeue() {
        Proc head = Objects.requireNonNull(first);
        Proc next = head.nextInQueue;
        if (next == null) {
            first = null;
            return head;
        }
        first = next;
        next.previousInQueue = head.previousInQueue == next ? null : head.previousInQueue;
        head.nextInQueue = null;
        head.previousInQueue = null;
        return head;
    }

    void remove(Proc process) {
        opposite().partnerSeen = false;
        if (first == process) {
            dequeue();
            return;
        }
        Proc previous = process.previousInQueue;
        if (previous == null) {
            return;
        }
        Proc next = process.nextInQueue;
        previous.nextInQueue = next;
        if (next == null) {
            Objects.requireNonNull(first).previousInQueue = previous == first ? null : previous;
        } else {
            next.previousInQueue = previous;
        }
        process.previousInQueue = null;
        process.nextInQueue = null;
    }

    /** While any partner is reserved, the one that is seen may be another's. */
    void noteSeen() {
        partnerSeen = opposite().hasWaiter() && channel.heldReservations() == null;
    }

    void forgetSeen() {
        partnerSeen = false;
    }

    @Override
    boolean enable(AltSelection selection) {
        if (selection.owner() != user) {
            caller();
        }
        return channel.operations().enable(this, selection);
    }

    @Override
    boolean disable(AltSelection selection) {
        return channel.operations().disable(this, selection);
    }

    @Override
    boolean confirm(AltSelection selection) {
        ChannelOperations operations = channel.operations();
        if (!operations.confirm(this, selection)) {
            return false;
        }
        Proc owner = selection.owner();
        if (operations.hasReserved(this, owner)) {
            owner.holdings().add(new ReservedPartner(this), owner);
        }
        return true;
    }

    @Override
    boolean isSurelyReady(Proc waiter) {
        Reservations reserved = channel.heldReservations();
        if (reserved != null && reserved.cover(waiter, this)) {
            return true;
        }
        return channel.isReady(this) && (channel.isPoisoned() || channel.store() != null || partnerSeen);
    }

    @Override
    void addChoices(AltSelection selection, List<ScheduleMove> moves) {
        if (channel.isReadyFor(selection.owner(), this)) {
            moves.add(selection.choosing(this, () -> {
                if (channel.mustReserve(this, selection)) {
                    channel.reserve(this, selection);
                } else {
                    noteSeen();
                }
            }));
        } else if (!input && channel.store() == null) {
            for (AltSelection other : channel.altsAt(opposite())) {
                if (other != selection && other.mayChoose(opposite())) {
                    moves.add(AltSelection.doing(
                            () -> channel.notePair(this, selection, other),
                            AltSelection.together(
                                    ScheduleMove.Kind.CHOOSE, List.of(selection, other), List.of(this, opposite()))));
                }
            }
        }
    }

    @Override
    Object object() {
        return channel;
    }

    @Override
    public String name() {
        return channel.name();
    }

    @Override
    public String operation() {
        return operation != null ? operation : input ? "read" : "write";
    }

    @Override
    public List<WaitTarget> dependencies() {
        return List.of(this);
    }

    @Override
    public void cancel(Proc waiter) {
        channel.cancel(waiter, this);
    }

    @Override
    public RuntimeException refusal(Proc waiter, int refusal) {
        return refusal == Refusal.PARTNER_GONE
                ? new PartnerGone()
                : Objects.requireNonNull(channel.leases).refusal(waiter, this, refusal);
    }

    @Override
    public boolean followsJcspRules() {
        return channel.hasJcspRules();
    }

    /** A word that is seen twice shows that the wait is one at this end, and not a later one under another lock. */
    @Override
    public boolean claims(Proc waiter) {
        if (channel.isBuffered()) {
            return false; // nobody parks in advance there, and a user's data store may keep the lock for long
        }
        channel.lock();
        long word = waiter.word();
        boolean claimed =
                AtomicWaitStatus.isBlocked(word) && waiter.cause == this && isStill(waiter, word) && waiter.claim();
        channel.unlock();
        return claimed;
    }

    private static boolean isStill(Proc waiter, long word) {
        VarHandle.acquireFence();
        return waiter.word() == word;
    }

    @Override
    public void addMoves(Proc waiter, List<ScheduleMove> moves) {
        ChannelMoves.add(waiter, this, moves);
    }

    @Override
    public Releasers releasers() {
        if (input && channel.isInFlight()) {
            return new Releasers(List.of(), false, Others.THE_WORLD, null);
        }
        ChannelEnd far = opposite();
        List<Proc> families = far.holders;
        Others beyond =
                channel.operations() != channel && far.others == Others.NOBODY ? Others.ANOTHER_HOST : far.others;
        Proc extender = channel.extender();
        if (input && extender != null && !families.isEmpty()) {
            // A reader that is extending its read keeps the others out, even from a writer that is waiting.
            families =
                    Stream.concat(families.stream(), Stream.of(extender.root)).toList();
        }

        return new Releasers(
                families,
                false,
                families.isEmpty() && beyond != Others.THE_WORLD ? Others.ANYONE : beyond,
                extender != null ? extender : far.user);
    }

    @Override
    public List<Proc> poisoners() {
        List<Proc> known = holders;
        return known.size() > 1 || shared || channel.leases != null ? known : List.of();
    }

    @Override
    public String role() {
        return !input
                ? "reader"
                : channel.extender() == null ? "writer" : operation == null ? "current reader" : "current user";
    }

    @Override
    public boolean mayBeInterrupted(Proc waiter) {
        ChannelBuffer store = channel.store();
        if (channel.isHolding(waiter) || (input && !channel.admitsReader())) {
            return true;
        }
        return store == null ? !isSurelyReady(waiter) : input ? store.isEmpty() : !channel.admitsWriter();
    }

    @Override
    boolean outlastsRun() {
        return input && channel.hasLeftovers();
    }

    public boolean hasBeenUsed() {
        return user != null;
    }

    /** Whether this host would know of any use of the other end, and there has been none. */
    public boolean hasNeverHadPartner() {
        return opposite().user == null && !channel.crossesHosts();
    }

    /** Whether this object, found among a process's fields, is the other end. */
    boolean isOppositeOf(Object object) {
        boolean ofThatKind = input
                ? object instanceof ChannelOutput<?> || object instanceof ChannelOutputInt
                : object instanceof ChannelInput<?> || object instanceof ChannelInputInt;
        return ofThatKind
                && ((object instanceof Guard guard && KernelGuard.of(guard) == opposite())
                        || ChannelEndScanner.wraps(object, channel));
    }

    @Override
    public String toString() {
        return "the " + (input ? "input" : "output") + " end of channel '" + channel.name() + "'";
    }
}
