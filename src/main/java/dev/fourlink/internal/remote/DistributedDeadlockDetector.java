package dev.fourlink.internal.remote;

import dev.fourlink.internal.kernel.deadlock.ProcessTreeWaitState;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds a deadlock that spans hosts. Each host says how its families stand, and life is spread from those that can
 * move. If some are left, the links are flushed and the hosts are asked again. Families that have not run in between
 * were all waiting at one instant, with nothing on its way to them.
 */
final class DistributedDeadlockDetector {
    /** A request's answer, or the poison that it spreads, may go to a third host. */
    private static final int FLUSHES = 2;

    /** A family's wait state, and the releasers of each end or barrier at which it waits. */
    private record Family(ProcessTreeWaitState waitState, List<List<Integer>> releasers) {}

    private final HostConnections hosts;
    private final int families;

    DistributedDeadlockDetector(HostConnections hosts, int families) {
        this.hosts = hosts;
        this.families = families;
    }

    /** The stuck processes that are not daemons, with those that they wait on; or none. */
    List<StuckProcess> hold() throws InterruptedException {
        Map<Integer, Family> before = survey();
        if (lifeless(before).stream().noneMatch(ProcessTreeWaitState::essential)) {
            return List.of();
        }
        for (int flush = 0; flush < FLUSHES; flush++) {
            var _ = hosts.ask(_ -> new HostMessage.Flush(), HostMessage.Flushed.class);
        }
        Map<Integer, Family> unmoved = survey();
        unmoved.values().removeIf(family -> {
            Family earlier = before.get(family.waitState.family());
            return earlier == null || !family.waitState.isUnchangedSince(earlier.waitState);
        });
        List<ProcessTreeWaitState> stuck = lifeless(unmoved);
        if (stuck.stream().noneMatch(ProcessTreeWaitState::essential)) {
            return List.of();
        }
        Map<Boolean, List<Integer>> ended = stuck.stream()
                .collect(Collectors.partitioningBy(
                        ProcessTreeWaitState::ended,
                        Collectors.mapping(ProcessTreeWaitState::family, Collectors.toList())));
        var question =
                new HostMessage.Describe(ended.getOrDefault(false, List.of()), ended.getOrDefault(true, List.of()));
        return hosts.ask(_ -> question, HostMessage.Described.class)
                .map(reports -> DeadlockMerger.merge(reports.stream()
                        .map(report -> report.deadlock().stuck())
                        .toList()))
                .orElse(List.of());
    }

    private Map<Integer, Family> survey() throws InterruptedException {
        var found = new TreeMap<Integer, Family>();
        for (HostMessage.WaitStates host : hosts.ask(_ -> new HostMessage.Survey(), HostMessage.WaitStates.class)
                .orElse(List.of())) {
            for (ProcessTreeWaitState waitState : host.all().families()) {
                found.put(
                        waitState.family(),
                        new Family(
                                waitState,
                                waitState.waitsAt().stream()
                                        .map(host.all().releasers()::get)
                                        .toList()));
            }
        }
        return found;
    }

    /** Those that nobody live can release, directly or through others. */
    private List<ProcessTreeWaitState> lifeless(Map<Integer, Family> surveyed) {
        // A list of releasers stands for its end or barrier, which many may share.
        var waiters = new IdentityHashMap<List<Integer>, List<Integer>>();
        var unspread = new ArrayDeque<Integer>();
        IntStream.range(0, families)
                .filter(family -> !surveyed.containsKey(family))
                .forEach(unspread::add);
        boolean anyLive = !unspread.isEmpty();
        surveyed.forEach((number, family) -> {
            family.releasers.forEach(releasers ->
                    waiters.computeIfAbsent(releasers, _ -> new ArrayList<>(1)).add(number));
            if (anyLive && family.waitState.byAnyone()) {
                unspread.add(number);
            }
        });
        var dependants = new HashMap<Integer, List<List<Integer>>>();
        waiters.forEach((releasers, waiting) -> releasers.forEach(releaser ->
                dependants.computeIfAbsent(releaser, _ -> new ArrayList<>(1)).add(waiting)));
        var live = new BitSet();
        for (Integer family = unspread.poll(); family != null; family = unspread.poll()) {
            if (!live.get(family)) {
                live.set(family);
                for (List<Integer> waiting : dependants.getOrDefault(family, List.of())) {
                    unspread.addAll(waiting);
                    waiting.clear(); // its other releasers have nothing to add
                }
            }
        }
        return surveyed.values().stream()
                .map(Family::waitState)
                .filter(family -> !live.get(family.family()))
                .toList();
    }
}
