package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Refusal;
import dev.fourlink.internal.kernel.process.RemoteBody;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/**
 * The ALTs that wait at a channel's shared ends, and the partners that selections have reserved. The channel's lock
 * guards it.
 *
 * <p>A selection moves no data, so at a shared end a rival could take its partner before it reads or writes. It
 * therefore reserves one: a value in the buffer, room for one, or one of the {@link Partners} of a rendezvous. Others
 * go on with whatever is left. The reservation lasts until its holder uses the end, or ends.
 */
final class Reservations {
    private static final class Reservation {
        final Proc holder;
        final ChannelEnd end;

        /** Whether its holder would rather select again than wait for another partner. */
        final boolean prompt;

        /** Whether its partner has given up. */
        boolean revoked;

        Reservation(Proc holder, ChannelEnd end, boolean prompt) {
            this.holder = holder;
            this.end = end;
            this.prompt = prompt;
        }
    }

    private final Channel channel;
    private final @Nullable RingBuffer ring;
    private final List<Reservation> made = new ArrayList<>(1);
    private final SequencedSet<AltSelection> readingAlts = new LinkedHashSet<>(2);
    private final SequencedSet<AltSelection> writingAlts = new LinkedHashSet<>(2);

    Reservations(Channel channel) {
        this.channel = channel;
        ring = channel.store() instanceof RingBuffer own ? own : null;
    }

    boolean areHeld() {
        return !made.isEmpty();
    }

    boolean areInUse() {
        return areHeld() || !readingAlts.isEmpty() || !writingAlts.isEmpty();
    }

    /** Those that wait at this shared end, in order of arrival. */
    SequencedSet<AltSelection> altsAt(ChannelEnd end) {
        return end.isInput() ? readingAlts : writingAlts;
    }

    void reserve(ChannelEnd end, AltSelection selection) {
        drop(selection.owner(), end);
        channel.input().forgetSeen();
        channel.output().forgetSeen();
        made.add(new Reservation(selection.owner(), end, selection.isPrompt()));
    }

    /** Whether the process has a partner reserved at this end. */
    boolean cover(Proc process, ChannelEnd end) {
        Reservation own = find(process, end);
        return own != null && !own.revoked;
    }

    /** Whether it has yet to use a selection of this end, even one whose partner has gone. */
    boolean include(Proc process, ChannelEnd end) {
        return find(process, end) != null;
    }

    void drop(Proc process, ChannelEnd end) {
        made.remove(find(process, end));
    }

    void dropAll() {
        made.clear();
    }

    /** The process comes to read or write. Returns false if it is to select again. */
    boolean admit(Proc process, ChannelEnd end) {
        Reservation own = find(process, end);
        if (own == null || !own.revoked) {
            return true;
        }
        made.remove(own);
        return !own.prompt;
    }

    /** Whether a partner is left for one that has reserved none. */
    boolean leaveOneFor(ChannelEnd end) {
        if (ring != null) {
            return (end.isInput() ? ring.size() : ring.room()) > count(end);
        }
        return partners().haveOneFor(end.isInput(), firstWaiter(end.opposite(), true) != null);
    }

    /** Whether this waiter may use the buffer, if that has a value or room. */
    boolean letUseBuffer(Proc waiter, ChannelEnd end) {
        return count(end) == 0 || cover(waiter, end) || leaveOneFor(end);
    }

    boolean letMeet(Proc writer, Proc reader) {
        return partners().mayMeet(cover(writer, channel.output()), cover(reader, channel.input()));
    }

    /** Passes one value on, if any can be without taking another's partner. */
    boolean moveOne(@Nullable Proc caller) {
        if (ring == null) {
            return channel.admitsReader()
                    && channel.input().hasWaiter()
                    && channel.output().hasWaiter()
                    && (meet(true, true, caller)
                            || meet(true, false, caller)
                            || meet(false, true, caller)
                            || meet(false, false, caller));
        }
        Proc reader = channel.admitsReader() && !ring.isEmpty() ? nextForBuffer(channel.input()) : null;
        if (reader != null) {
            channel.take(channel.leaveQueue(reader, channel.input()), ring, caller);
            return true;
        }
        Proc writer = channel.admitsWriter() ? nextForBuffer(channel.output()) : null;
        if (writer != null) {
            channel.put(channel.leaveQueue(writer, channel.output()), ring);
        }
        return writer != null;
    }

    /** Gives a ready shared end to the ALT that has waited longest there, and says whether there was one. */
    boolean offerOne(ChannelEnd end) {
        SequencedSet<AltSelection> alts = altsAt(end);
        if (alts.isEmpty() || !channel.isReady(end)) {
            return false;
        }
        AltSelection first = alts.removeFirst();
        if (first.commitAlone(end)) {
            reserve(end, first);
        }
        return true;
    }

    /** Revokes the latest reservations at this end, for as long as there are too few partners for them. */
    void revokeUncovered(ChannelEnd end, @Nullable Proc caller) {
        for (int i = made.size() - 1; i >= 0 && ring == null && count(end) > 0; i--) {
            Reservation each = made.get(i);
            if (partners().spare(end.isInput()) >= 0) {
                return;
            }
            if (each.end == end && !each.revoked) {
                Proc waiter = waiterWith(each);
                each.revoked = true;
                if (waiter != null && !admit(waiter, end)) {
                    channel.refuse(waiter, end, Refusal.PARTNER_GONE, caller);
                }
            }
        }
    }

    /** Those that have a partner reserved at this end. */
    List<Proc> holdersAt(ChannelEnd end) {
        return made.stream()
                .filter(each -> each.end == end && !each.revoked)
                .map(each -> each.holder)
                .toList();
    }

    /** Is equal for two channels whose reservations are the same. */
    List<Object> state() {
        return made.stream()
                .<Object>map(each -> List.of(each.holder.identity(), each.end.isInput(), each.prompt, each.revoked))
                .toList();
    }

    private boolean meet(boolean reservingWriter, boolean reservingReader, @Nullable Proc caller) {
        Proc writer = firstWaiter(channel.output(), reservingWriter);
        Proc reader = writer == null ? null : firstWaiter(channel.input(), reservingReader);
        if (writer == null || reader == null || !letMeet(writer, reader)) {
            return false;
        }
        channel.meet(channel.leaveQueue(writer, channel.output()), channel.leaveQueue(reader, channel.input()), caller);
        return true;
    }

    private @Nullable Proc nextForBuffer(ChannelEnd end) {
        Proc first = end.firstWaiter();
        return first == null || letUseBuffer(first, end) ? first : firstWaiter(end, true);
    }

    private @Nullable Proc firstWaiter(ChannelEnd end, boolean withReservation) {
        Proc waiter = withReservation && count(end) == 0 ? null : end.firstWaiter();
        while (waiter != null && cover(waiter, end) != withReservation) {
            waiter = waiter.nextInQueue;
        }
        return waiter;
    }

    private @Nullable Proc waiterWith(Reservation reservation) {
        Proc waiter = reservation.end.firstWaiter();
        while (waiter != null && find(waiter, reservation.end) != reservation) {
            waiter = waiter.nextInQueue;
        }
        return waiter;
    }

    private Partners partners() {
        return new Partners(
                plainWaiters(channel.input()),
                plainWaiters(channel.output()),
                count(channel.input()),
                count(channel.output()));
    }

    /** More than one beyond the reservations make no difference, so a long queue is not counted to its end. */
    private int plainWaiters(ChannelEnd end) {
        int plain = 0;
        for (Proc waiter = end.firstWaiter(); waiter != null && plain <= made.size(); waiter = waiter.nextInQueue) {
            plain += cover(waiter, end) ? 0 : 1;
        }
        return plain;
    }

    private int count(ChannelEnd end) {
        int count = 0;
        for (int i = 0; i < made.size(); i++) {
            count += made.get(i).end == end && !made.get(i).revoked ? 1 : 0;
        }
        return count;
    }

    /** At an end that is not shared, a branch may use what its parent selected. */
    private @Nullable Reservation find(Proc process, ChannelEnd end) {
        for (int i = 0; i < made.size(); i++) {
            Reservation each = made.get(i);
            if (each.end == end && (!end.isShared() || isSame(each.holder, process))) {
                return each;
            }
        }
        return null;
    }

    private static boolean isSame(Proc one, Proc other) {
        return one == other
                || (one.body() instanceof RemoteBody first
                        && other.body() instanceof RemoteBody second
                        && first.process().equals(second.process()));
    }
}
