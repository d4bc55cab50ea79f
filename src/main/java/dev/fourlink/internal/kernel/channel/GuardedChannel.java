package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import org.jspecify.annotations.Nullable;

/** The layer of a {@link Channel} that lets its ends be guards. */
public abstract sealed class GuardedChannel extends ChannelPump permits Channel {
    GuardedChannel(Run run, String name, int messageBytes, @Nullable ChannelBuffer store) {
        super(run, name, messageBytes, store);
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
}
