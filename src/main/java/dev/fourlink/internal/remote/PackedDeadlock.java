package dev.fourlink.internal.remote;

import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Stalled;
import dev.fourlink.internal.wire.Values;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * A deadlock as it crosses between hosts. All who wait at one shared end or barrier have one need, which may list
 * thousands of partners. So each need is sent once, and is still shared when it arrives.
 */
record PackedDeadlock(List<Waiter> waiters, List<Stalled.Need> needs) {
    static final Values.Substitute<Ending.Deadlocked> CODEC = new Values.Substitute<>(
            Ending.Deadlocked.class, PackedDeadlock::pack, packed -> ((PackedDeadlock) packed).unpack());

    /** The process is without its needs, which are given by their positions. */
    record Waiter(Stalled process, List<Integer> needs) {}

    private static PackedDeadlock pack(Ending.Deadlocked deadlock) {
        var needs = new ArrayList<Stalled.Need>();
        var positions = new IdentityHashMap<Stalled.Need, Integer>();
        var waiters = new ArrayList<Waiter>();
        for (Stalled process : deadlock.stuck()) {
            List<Integer> own = process.needs().stream()
                    .map(need -> positions.computeIfAbsent(need, _ -> {
                        needs.add(need);
                        return needs.size() - 1;
                    }))
                    .toList();
            waiters.add(new Waiter(withNeeds(process, List.of()), own));
        }
        return new PackedDeadlock(waiters, needs);
    }

    private Ending.Deadlocked unpack() {
        return new Ending.Deadlocked(waiters.stream()
                .map(waiter -> withNeeds(
                        waiter.process, waiter.needs.stream().map(needs::get).toList()))
                .toList());
    }

    static Stalled withNeeds(Stalled process, List<Stalled.Need> needs) {
        return new Stalled(
                process.process(), process.processor(), process.daemon(), process.operation(), needs, process.source());
    }
}
