package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.Holding;
import dev.fourlink.internal.kernel.process.Holdings;
import dev.fourlink.internal.kernel.process.OutsideErrors;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.resume.Workspace;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.FourlinkBridge;
import org.jspecify.annotations.Nullable;

/**
 * One holder's right to use one end of a closable channel: the kernel's side of a sender or a receiver. It closes when
 * it is told to, or when the last of its <em>keepers</em> ends. Those are the process that took it, the processes that
 * a keeper spawns and the run waits for, each message that carries it, and each process that reads such a message.
 *
 * <p>Only a keeper adds another, so the order in which that happens never matters to a check.
 */
public final class Lease implements Holding, FourlinkBridge.Hook {
    /** Who has it. */
    public enum Kind {
        /** A process, as a sender or a receiver. */
        PROCESS,
        /**
         * A process, as one of JCSP's ends. A message does not tell whose that is, so it never closes once it is sent.
         */
        PLAIN,
        /** Threads outside the network. Only they close it. */
        OUTSIDE,
        /** Whoever comes by it. Only they close it. */
        REPLY
    }

    private final ChannelEnd end;
    private final Channel channel;
    private final Run run;

    /** The buffer, if the run is live, so that a value may go in or out with no more ado. */
    private final @Nullable RingBuffer ring;

    /** The channel's {@link Channel#harmlessClass}, kept where the other end's core does not write. */
    private Class<?> harmless = Object.class;

    private final int index;
    private final Kind kind;
    private final AtomicInteger keepers = new AtomicInteger();

    /** How many of the keepers are messages. */
    private final AtomicInteger messages = new AtomicInteger();

    private volatile boolean closed;

    Lease(ChannelEnd end, int index, Kind kind) {
        this.end = end;
        this.index = index;
        this.kind = kind;
        channel = end.channel();
        run = channel.run();
        ring = run.scheduler().isLive() && channel.store() instanceof RingBuffer own ? own : null;
    }

    /** Whether the process is using this end through a lease that has been closed. */
    public static boolean isClosedTo(Proc process, ChannelEnd end) {
        Holdings holdings = process.holdingsIfAny();
        return holdings != null && holdings.inUse instanceof Lease lease && lease.end == end && lease.closed;
    }

    public ChannelEnd end() {
        return end;
    }

    /** Its position among its channel's, which is the same on every host. */
    public int index() {
        return index;
    }

    /** Makes this process its first keeper. Call before the run starts. */
    public void giveTo(Proc declared) {
        keepers.incrementAndGet();
        declared.holdings().give(this);
    }

    public void write(Object item) {
        Proc self = use(Workspace.own());
        heedInterrupt(self);
        if (ring != null && item.getClass() == harmless && !run.isStopping() && channel.putsAtOnce(ring, item)) {
            return;
        }
        if (harmless != channel.harmlessClass()) {
            harmless = channel.harmlessClass();
        }
        channel.operations().write(item);
    }

    public @Nullable Object read(boolean extended) {
        Proc self = use(Workspace.own());
        heedInterrupt(self);
        Object item = ring == null || extended || run.isStopping() ? null : channel.takeAtOnce(ring);
        return item != null ? item : channel.operations().read(extended);
    }

    /** Writes, unless no reader or room comes within this many nanoseconds. */
    public boolean tryWrite(Object item, long nanos) {
        var alt = new PromptAlt(end, nanos);
        for (boolean again = false; selects(alt, again); again = true) {
            try {
                channel.operations().write(item);
                return true;
            } catch (PartnerGone e) {
                // Another may come in the time that is left.
            }
        }
        return false;
    }

    /** Reads, unless no value comes within this many nanoseconds. */
    public Optional<Object> tryRead(long nanos) {
        var alt = new PromptAlt(end, nanos);
        for (boolean again = false; selects(alt, again); again = true) {
            try {
                return Optional.of(Objects.requireNonNull(
                        channel.operations().read(false),
                        "tryRead has read a null, which an Optional cannot hold; write with a Sender, or use read"));
            } catch (PartnerGone e) {
                // Another may come in the time that is left.
            }
        }
        return Optional.empty();
    }

    /** It never throws for a run that has ended. */
    public void close() {
        if (run.isStopping() || (closed && run.scheduler().isLive())) {
            return;
        }
        Proc self = use(null);
        if (!self.isOutsider()) {
            self.gate("closes " + end.name(), channel);
            if (end.opposite().isOpenToTheWorld() || run.application() != null) {
                run.outsideErrors().closers().note(self);
            }
        }
        shut(self);
        run.costs().settle(self);
    }

    /** For a live run: whether a read or a write through it would now throw, as it always will. */
    public boolean isSpent() {
        return closed || channel.isSpent(end) || (run.isStopping() && !end.isInput());
    }

    /** Whether the run was stopped, or ran out of time, while the other end was still open. */
    public boolean wasCutShort() {
        return run.isStopping()
                && !(run.ending() instanceof RunEnding.Finished)
                && !Objects.requireNonNull(channel.leases).areClosed(end.opposite(), _ -> true);
    }

    boolean isClosed() {
        return closed;
    }

    /** From now on its own reads and writes are refused. */
    public void markClosed() {
        closed = true;
    }

    @Override
    public boolean isHeldBy(Proc process) {
        return true;
    }

    @Override
    public void release(Proc self) {
        channel.noteUse();
        if (closed || run.isStopping()) {
            return;
        }
        self.gate("closes " + end.name(), channel);
        if (keepers.decrementAndGet() == 0) {
            shut(self);
        }
    }

    @Override
    public boolean shareWith(Proc spawned) {
        channel.noteUse();
        keepers.incrementAndGet();
        return true;
    }

    /** Two holds of one process are as good as one. */
    @Override
    public void moveTo(Proc process) {
        channel.noteUse();
        if (process.holdings().contains(this)) {
            keepers.decrementAndGet();
        } else {
            process.holdings().give(this);
        }
    }

    @Override
    public boolean outlastsBranch() {
        return true;
    }

    @Override
    public boolean enableIn(Alternative alternative) {
        return end.enableIn(alternative);
    }

    @Override
    public boolean disableIn() {
        return end.disableIn();
    }

    Kind kind() {
        return kind;
    }

    /** It is in a message that is about to be written. Returns whether the reader is to {@link #receive} it. */
    boolean passOn() {
        if (kind == Kind.PROCESS || (kind == Kind.PLAIN && messages.get() == 0)) {
            channel.noteUse();
            keepers.incrementAndGet();
            messages.incrementAndGet();
        }
        return kind == Kind.PROCESS;
    }

    /** The process has read a message that carries it. An outside thread never ends, and must close it by hand. */
    void receive(Proc reader) {
        if (!reader.isOutsider() && messages.getAndUpdate(count -> Math.max(0, count - 1)) > 0) {
            moveTo(reader);
        }
    }

    /** Is equal for two leases that stand the same. */
    Object state() {
        return closed ? List.of() : List.of(keepers.get(), messages.get());
    }

    /** How far a writer gets ahead of a reader that leaves depends on timing. */
    private void shut(Proc self) {
        if (end.isInput() && channel.isBuffered() && !channel.isPoisoned()) {
            run.costs().noteRace(self);
        }
        channel.operations().close(this, self);
    }

    /** A closed lease needs no partner to be refused. */
    private boolean selects(PromptAlt alt, boolean again) {
        use(Workspace.own());
        channel.noteUse();
        return closed || alt.select(null, 0, again) == 0;
    }

    private Proc use(@Nullable Workspace own) {
        Proc self = end.caller(own);
        self.holdings().use(this);
        return self;
    }

    /** As with a blocking queue, a thread whose partners are always ready must still see its interrupt. */
    private void heedInterrupt(Proc self) {
        if (self.isOutsider() && self.isInterrupted() && !channel.hasReserved(end, self)) {
            throw OutsideErrors.interrupted(self);
        }
    }
}
