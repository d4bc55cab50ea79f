package dev.fourlink.internal.states;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One of the kernel's moves, made by processes in given local states, with all that has been learnt of its outcomes.
 */
public final class Move {
    /** As {@link ScheduleMove#id} gives it. */
    public final long id;

    public final List<Component> processes;
    /** The channel or barrier that it is on. */
    public final @Nullable Target target;
    /** Whether its outcome can depend on who else waits at the target. */
    public final boolean looksAtWaiters;

    public final Outcomes outcomes = new Outcomes();

    /** Whether its processes have no other move, now or later, unless a rival uses the target too. */
    final boolean forced;

    final boolean communicates;

    /** What happens, which is kept only for a {@link StateDiagram}. */
    public String words = "";

    /** All who have been seen to run because of it, and the parents of those that ended. */
    final Set<Component> movers = new HashSet<>();

    private Move(ScheduleMove.Kind kind, long option, List<Offer> offers, @Nullable Target target) {
        long sum = ScheduleMove.idOf(kind, option);
        for (Offer offer : offers) {
            sum += ScheduleMove.partInId(offer.process.identity);
        }
        id = sum;
        processes = offers.stream().map(offer -> offer.process).toList();
        this.target = target;
        looksAtWaiters = target != null && offers.getFirst().kind == Offer.Kind.STEP;
        forced = offers.stream()
                .allMatch(offer ->
                        offer.kind != Offer.Kind.POLL && offer.kind != Offer.Kind.EXIT && offer.guards.length <= 1);
        communicates = kind != ScheduleMove.Kind.STEP && kind != ScheduleMove.Kind.CHOOSE;
    }

    /** Stands for all that happens before the first move. */
    static Move start() {
        return new Move(ScheduleMove.Kind.STEP, 0, List.of(), null);
    }

    static Move alone(Offer offer, int option) {
        List<Offer> offers = List.of(offer);
        return switch (offer.kind) {
            case READ -> new Move(ScheduleMove.Kind.TAKE, 0, offers, offer.only);
            case WRITE -> new Move(ScheduleMove.Kind.PUT, 0, offers, offer.only);
            case ALT ->
                new Move(
                        ScheduleMove.Kind.CHOOSE,
                        AltSelection.optionOf(offer.process.identity, option),
                        offers,
                        option < offer.guards.length ? offer.guards[option].target() : null);
            default -> new Move(ScheduleMove.Kind.STEP, option, offers, offer.only);
        };
    }

    static Move rendezvous(Offer writer, Offer reader) {
        Move known = writer.together.get(reader);
        return known != null
                ? known
                : writer.together.computeIfAbsent(
                        reader, _ -> new Move(ScheduleMove.Kind.RENDEZVOUS, 0, List.of(writer, reader), writer.only));
    }

    /** The move in which each of these ALTs takes its guard at the target. */
    static Move together(ScheduleMove.Kind kind, List<Offer> offers, List<Integer> guards, Target target) {
        return offers.getFirst().together.computeIfAbsent(List.of(List.copyOf(offers), List.copyOf(guards)), _ -> {
            long option = 0;
            for (int i = 0; i < offers.size(); i++) {
                option += AltSelection.optionOf(offers.get(i).process.identity, guards.get(i));
            }
            return new Move(kind, option, offers, target);
        });
    }

    /** Whether it will happen whatever else does, and disturbs nothing, so that a search may make it at once. */
    boolean isSafe() {
        return forced && (target == null || !target.contested);
    }
}
