package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Application;
import dev.fourlink.internal.kernel.process.ClosureErrors;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Lease}s of a closable channel. When all those at one end have closed, the channel refuses the other end as
 * it would for poison. Every lease is made before the channel is used, and the channel's lock guards the rest.
 */
public final class Leases {
    private final Channel channel;
    private final ClosureErrors errors;
    private final List<Lease> all = new ArrayList<>(2);
    private boolean anyClosed;
    private boolean replies;

    private Leases(Channel channel, ClosureErrors errors) {
        this.channel = channel;
        this.errors = errors;
    }

    /** Makes the channel closable, unless it is. */
    public static Leases of(Channel channel, ClosureErrors errors) {
        Leases leases = channel.leases;
        if (leases == null) {
            leases = new Leases(channel, errors);
            channel.leases = leases;
            channel.run().useClosureErrors(errors);
        }
        return leases;
    }

    public Lease add(ChannelEnd end, Lease.Kind kind) {
        replies |= kind == Lease.Kind.REPLY;
        all.add(new Lease(end, all.size(), kind));
        return all.getLast();
    }

    public Lease get(int index) {
        return all.get(index);
    }

    boolean anyClosed() {
        return anyClosed;
    }

    /** Closes one, and refuses those who wait through it. Returns whether no other at its end is open. */
    boolean close(Lease lease, @Nullable Proc caller) {
        ChannelEnd end = lease.end();
        lease.markClosed();
        anyClosed = true;
        for (Proc waiter : end.waiters()) {
            if (Lease.isClosedTo(waiter, end)) {
                channel.refuse(waiter, end, Refusal.OWN_END_CLOSED, caller);
            }
        }
        for (AltSelection selection : channel.altsAt(end)) {
            if (refuseOutsider(selection.owner(), end)) {
                selection.claim();
            }
        }
        return areClosed(end, _ -> true);
    }

    /** Whether the process stands for an outside thread, whose own sender or receiver here has been closed. */
    boolean refuseOutsider(Proc process, ChannelEnd end) {
        return anyClosed
                && process.isOutsider()
                && (Lease.isClosedTo(process, end) || areClosed(end, lease -> lease.kind() == Lease.Kind.OUTSIDE));
    }

    /**
     * The caller holds no lock. It has closed or poisoned an end, which may leave the application with no part there.
     */
    void noteChange(ChannelEnd end) {
        if (replies) {
            return;
        }
        boolean outsideHasLeft = areClosed(end, lease -> lease.kind() == Lease.Kind.OUTSIDE);
        if (outsideHasLeft) {
            end.takeFromTheWorld();
        }
        Application application = channel.run().application();
        if (application != null && ((outsideHasLeft && !end.isInput()) || channel.isSpent(channel.output()))) {
            application.close(channel);
        }
    }

    /** One of JCSP's kind of end is in a message that is about to be written. */
    void passOnPlain(ChannelEnd end) {
        all.stream()
                .filter(lease -> lease.end() == end && lease.kind() == Lease.Kind.PLAIN)
                .forEach(Lease::passOn);
    }

    /** Is equal for two channels whose leases stand the same. */
    List<Object> state() {
        return all.stream().map(Lease::state).toList();
    }

    /** A reply that never comes, and the use of an end after closing it, are mistakes, and so fail a process. */
    RuntimeException refusal(Proc waiter, ChannelEnd end, int refusal) {
        RuntimeException fault =
                waiter.isOutsider() ? channel.run().outsideErrors().faultBehindClosure() : null;
        if (fault != null) {
            return fault;
        }
        if (!waiter.isOutsider()) {
            waiter.checkpoint();
        }
        String name = "channel '" + channel.name() + "'";
        if (refusal == Refusal.OWN_END_CLOSED) {
            return errors.make(
                    "this " + (end.isInput() ? "receiver" : "sender") + " of " + name + " has been closed", null);
        }
        String why = channel.run().isStopping()
                ? "its network has ended"
                : end.isInput()
                        ? (replies ? "there is no answer left to read" : "every value has been read")
                        : "every receiver has left";
        return errors.make(name + " is closed, and " + why, replies ? null : channel.run());
    }

    /** Whether there are such leases at this end, and all are closed. */
    boolean areClosed(ChannelEnd end, Predicate<Lease> chosen) {
        boolean any = false;
        for (Lease lease : all) {
            if (lease.end() == end && chosen.test(lease)) {
                if (!lease.isClosed()) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }
}
