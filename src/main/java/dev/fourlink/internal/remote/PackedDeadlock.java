package dev.fourlink.internal.remote;

import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * A deadlock as it crosses between hosts. All who wait at one shared end or barrier have one need, which may list
 * thousands of partners. So each need is sent once, and is still shared when it arrives.
 */
record PackedDeadlock(List<Waiter> waiters, List<StuckProcess.Need> needs) {
    static final ValueCodec.Substitute<RunEnding.Deadlocked> CODEC = new ValueCodec.Substitute<>(
            RunEnding.Deadlocked.class, PackedDeadlock::pack, packed -> ((PackedDeadlock) packed).unpack());

    /** The process is without its needs, which are given by their positions. */
    record Waiter(StuckProcess process, List<Integer> needs) {}

    private static PackedDeadlock pack(RunEnding.Deadlocked deadlock) {
        var needs = new ArrayList<StuckProcess.Need>();
        var positions = new IdentityHashMap<StuckProcess.Need, Integer>();
        var waiters = new ArrayList<Waiter>();
        for (StuckProcess process : deadlock.stuck()) {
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

    private RunEnding.Deadlocked unpack() {
        return new RunEnding.Deadlocked(waiters.stream()
                .map(waiter -> withNeeds(
                        waiter.process, waiter.needs.stream().map(needs::get).toList()))
                .toList());
    }

    static StuckProcess withNeeds(StuckProcess process, List<StuckProcess.Need> needs) {
        return new StuckProcess(
                process.process(), process.processor(), process.daemon(), process.operation(), needs, process.source());
    }
}
