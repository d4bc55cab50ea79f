package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.model.Node;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A transfer's open loops from which nothing is due, kept in order so that a promise need not look at them all. */
final class IdleLoops {
    private record Idle(int loop, Node.Outlook outlook) {}

    private static final Comparator<Idle> QUICKEST_FIRST =
            Comparator.comparingDouble((Idle idle) -> idle.outlook.delay()).thenComparingInt(Idle::loop);

    /** Only among loops with the same ticks is a shorter delay sure to end no later. */
    private final Map<Double, NavigableSet<Idle>> byTicks = new HashMap<>();

    private final Map<Integer, Idle> byNumber = new HashMap<>();

    /** Call whenever the guard of the loop with this number has changed. */
    void review(int loop, LoopGuardState guard) {
        NavigableSet<Idle> peers = byTicks.computeIfAbsent(guard.ticks(), _ -> new TreeSet<>(QUICKEST_FIRST));
        Idle before = byNumber.remove(loop);
        if (before != null) {
            peers.remove(before);
        }
        if (!guard.isUp() && !guard.isClosed()) {
            var idle = new Idle(loop, guard.outlook());
            byNumber.put(loop, idle);
            peers.add(idle);
        }
    }

    /** If all the jobs that are yet to go out to them come after this bound, all come back after the one returned. */
    Event soonestAfter(Event horizon) {
        Event soonest = Event.END;
        for (Map.Entry<Double, NavigableSet<Idle>> peers : byTicks.entrySet()) {
            double ticks = peers.getKey();
            for (Idle idle : peers.getValue()) {
                if (!horizon.through(new Node.Outlook(0, idle.outlook.delay()), ticks)
                        .before(soonest)) {
                    break;
                }
                soonest = Event.earlier(soonest, horizon.through(idle.outlook, ticks));
            }
        }
        return soonest;
    }
}
