package dev.fourlink.internal.states;

import dev.fourlink.internal.kernel.channel.ChannelStanding;
import dev.fourlink.internal.kernel.channel.Partners;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Which moves a state allows. These are the kernel's rules under a manual scheduler, said again for states that are
 * only numbers, with no timer ever surely due. Every real step of a search checks that the two agree.
 */
public final class MoveRules {
    private MoveRules() {}

    public static List<Move> of(int[] state, StateSpace space) {
        var moves = new ArrayList<Move>();
        addAll(state, space, moves);
        return moves;
    }

    static void addAll(int[] state, StateSpace space, List<Move> moves) {
        for (int i = 0; i < space.processes.size(); i++) {
            Offer offer = space.processes.get(i).local.in(state);
            if (offer != null) {
                add(offer, state, moves);
            }
        }
    }

    /** Adds the moves in which this process has the first part. */
    static void add(Offer offer, int[] state, List<Move> moves) {
        switch (offer.kind) {
            case READ -> {
                Target.Standing standing = offer.guards[0].at().standing(state);
                if (standing.hasValue() && standing.admitsReader() && mayUseBuffer(offer, standing.input())) {
                    moves.add(offer.alone[0]);
                }
            }
            case WRITE -> addWrites(offer, state, moves);
            case ALT -> addChoices(offer, state, moves);
            case POLL -> {
                if (isReady(offer, offer.guards[0], state)) {
                    moves.add(offer.alone[1]);
                }
                if (!isSurelyReady(offer, offer.guards[0], state)) {
                    moves.add(offer.alone[0]);
                }
            }
            case STEP, EXIT -> moves.add(offer.alone[0]);
            default -> {}
        }
    }

    /** Whether two ALTs wait at one unshared end of a channel, for which the kernel would have thrown. */
    static boolean hasRivalAlts(int[] state, StateSpace space) {
        for (Target target : space.sharedGuards) {
            if (countAlts(target, true, state) > 1 || countAlts(target, false, state) > 1) {
                return true;
            }
        }
        return false;
    }

    private static int countAlts(Target target, boolean input, int[] state) {
        Target.Standing standing = target.content.in(state);
        if (standing == null || standing.end(input).shared()) {
            return 0;
        }
        int count = 0;
        for (Component user : target.users(input)) {
            Offer offer = user.local.in(state);
            int guard = offer == null ? -1 : offer.guardAt(target, input);
            count += offer != null && guard >= 0 && offer.guards[guard].type() != Offer.Guard.Type.BARRIER ? 1 : 0;
        }
        return count;
    }

    private static void addWrites(Offer writer, int[] state, List<Move> moves) {
        Target target = writer.guards[0].at();
        Target.Standing standing = target.standing(state);
        if (standing.admitsWriter() && mayUseBuffer(writer, standing.output())) {
            moves.add(writer.alone[0]);
        }
        for (int i = 0; !standing.buffered() && standing.admitsReader() && i < target.readers.size(); i++) {
            Offer reader = target.readers.get(i).local.in(state);
            if (reader != null
                    && reader.isCommittedTo(target, true)
                    && (!standing.hasReservations()
                            || partners(target, state)
                                    .mayMeet(
                                            hasReserved(writer, standing.output()),
                                            hasReserved(reader, standing.input())))) {
                moves.add(Move.rendezvous(writer, reader));
            }
        }
    }

    private static void addChoices(Offer alt, int[] state, List<Move> moves) {
        for (int position = 0; position < alt.guards.length; position++) {
            Offer.Guard guard = alt.guards[position];
            if (isReady(alt, guard, state)) {
                moves.add(alt.alone[position]);
                if (isSurelyReady(alt, guard, state)) {
                    return;
                }
            } else if (guard.type() == Offer.Guard.Type.BARRIER) {
                addSyncs(alt, position, state, moves);
            } else if (guard.type() == Offer.Guard.Type.OUTPUT
                    && !guard.at().standing(state).buffered()) {
                for (Offer other : willing(guard.at(), state)) {
                    if (other != alt) {
                        List<Integer> guards = List.of(position, other.guardAt(guard.at(), true));
                        moves.add(Move.together(ScheduleMove.Kind.CHOOSE, List.of(alt, other), guards, guard.at()));
                    }
                }
            }
        }
    }

    /** The ALTs that could choose this barrier, or this channel's input end. */
    private static List<Offer> willing(Target target, int[] state) {
        var willing = new ArrayList<Offer>();
        for (Component user : target.readers) {
            Offer offer = user.local.in(state);
            int guard = offer == null ? -1 : offer.guardAt(target, true);
            if (offer != null
                    && guard >= 0
                    && Arrays.stream(offer.guards, 0, guard)
                            .noneMatch(earlier -> isSurelyReady(offer, earlier, state))) {
                willing.add(offer);
            }
        }
        return willing;
    }

    private static void addSyncs(Offer alt, int position, int[] state, List<Move> moves) {
        Target barrier = alt.guards[position].at();
        List<Offer> willing = willing(barrier, state);
        addSyncs(
                List.of(alt),
                willing.subList(willing.indexOf(alt) + 1, willing.size()),
                barrier,
                barrier.standing(state).enrolled(),
                moves);
    }

    private static void addSyncs(List<Offer> chosen, List<Offer> later, Target barrier, int needed, List<Move> moves) {
        if (chosen.size() >= needed) {
            List<Integer> guards =
                    chosen.stream().map(offer -> offer.guardAt(barrier, true)).toList();
            moves.add(Move.together(ScheduleMove.Kind.SYNC, chosen, guards, barrier));
        }
        for (int i = 0; chosen.size() < needed && later.size() - i >= needed - chosen.size(); i++) {
            var more = new ArrayList<>(chosen);
            more.add(later.get(i));
            addSyncs(more, later.subList(i + 1, later.size()), barrier, needed, moves);
        }
    }

    private static boolean isReady(Offer offer, Offer.Guard guard, int[] state) {
        return switch (guard.type()) {
            case SKIP, TIMER -> true;
            case BARRIER, NONE -> false;
            case INPUT, OUTPUT -> {
                Target.Standing standing = guard.at().standing(state);
                ChannelStanding.End end = standing.end(guard.isInput());
                yield hasReserved(offer, end)
                        || (standing.buffered()
                                ? end.bufferIsReady()
                                : standing.poisoned() || hasPartner(guard, state));
            }
        };
    }

    private static boolean isSurelyReady(Offer offer, Offer.Guard guard, int[] state) {
        if (guard.type() != Offer.Guard.Type.INPUT && guard.type() != Offer.Guard.Type.OUTPUT) {
            return guard.type() == Offer.Guard.Type.SKIP;
        }
        Target.Standing standing = guard.at().standing(state);
        return (standing.poisoned()
                        || standing.buffered()
                        || hasReserved(offer, standing.end(guard.isInput()))
                        || (guard.isInput() ? standing.seenFromInput() : standing.seenFromOutput()))
                && isReady(offer, guard, state);
    }

    /** Whether a newcomer to this end of an unbuffered channel would find a partner waiting. */
    private static boolean hasPartner(Offer.Guard guard, int[] state) {
        Target target = guard.at();
        boolean input = guard.isInput();
        Target.Standing standing = target.standing(state);
        if (input && standing.input().shared() && !standing.admitsReader()) {
            return false;
        }
        return standing.hasReservations()
                ? partners(target, state).haveOneFor(input, countWaiters(target, !input, true, state) > 0)
                : countWaiters(target, !input, false, state) > 0;
    }

    private static Partners partners(Target target, int[] state) {
        Target.Standing standing = target.standing(state);
        return new Partners(
                countWaiters(target, true, false, state),
                countWaiters(target, false, false, state),
                standing.input().reservers().size(),
                standing.output().reservers().size());
    }

    private static int countWaiters(Target target, boolean input, boolean withReservation, int[] state) {
        ChannelStanding.End end = target.standing(state).end(input);
        List<Component> users = target.users(input);
        int count = 0;
        for (int i = 0; i < users.size(); i++) {
            Offer offer = users.get(i).local.in(state);
            if (offer != null && offer.isCommittedTo(target, input) && hasReserved(offer, end) == withReservation) {
                count++;
            }
        }
        return count;
    }

    private static boolean mayUseBuffer(Offer offer, ChannelStanding.End end) {
        return end.bufferIsOpen() || hasReserved(offer, end);
    }

    private static boolean hasReserved(Offer offer, ChannelStanding.End end) {
        return end.isReservedFor(offer.process.identity);
    }
}
