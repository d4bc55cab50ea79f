package dev.fourlink.internal.remote;

import dev.fourlink.internal.kernel.Stalled;
import dev.fourlink.internal.kernel.Standing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds a deadlock that spans hosts. Each host says how its families stand, and life is spread from those that can move. If some are left, the links are flushed
 * and the hosts are asked again. Families that have not run in between were all waiting at one instant, with nothing on its way to them.
 */
final class Inquest {
    /** An errand's answer, or the poison that it spreads, may go to a third host. */
    private static final int FLUSHES = 2;

    private final Conference hosts;
    private final int families;

    Inquest(Conference hosts, int families) {
        this.hosts = hosts;
        this.families = families;
    }

    /** The stuck processes that are not daemons, with those that they wait on; or none. */
    List<Stalled> hold() throws InterruptedException {
        Map<Integer, Standing> before = survey();
        if (lifeless(before).stream().noneMatch(Standing::essential)) {
            return List.of();
        }
        for (int flush = 0; flush < FLUSHES; flush++) {
            var _ = hosts.ask(_ -> new Note.Flush(), Note.Flushed.class);
        }
        Map<Integer, Standing> unmoved = survey();
        unmoved.values().removeIf(family -> !family.equals(before.get(family.family())));
        List<Standing> stuck = lifeless(unmoved);
        if (stuck.stream().noneMatch(Standing::essential)) {
            return List.of();
        }
        Map<Boolean, List<Integer>> ended = stuck.stream()
                .collect(Collectors.partitioningBy(
                        Standing::ended, Collectors.mapping(Standing::family, Collectors.toList())));
        var question = new Note.Describe(ended.getOrDefault(false, List.of()), ended.getOrDefault(true, List.of()));
        return hosts.ask(_ -> question, Note.Described.class)
                .map(reports -> Testimony.merge(
                        reports.stream().map(Note.Described::stuck).toList()))
                .orElse(List.of());
    }

    private Map<Integer, Standing> survey() throws InterruptedException {
        var standings = new TreeMap<Integer, Standing>();
        hosts.ask(_ -> new Note.Survey(), Note.Standings.class)
                .orElse(List.of())
                .forEach(host -> host.families().forEach(family -> standings.put(family.family(), family)));
        return standings;
    }

    /** Those that nobody live can release, directly or through others. */
    private List<Standing> lifeless(Map<Integer, Standing> standings) {
        var dependants = new HashMap<Integer, List<Integer>>();
        var unspread = new ArrayDeque<Integer>();
        IntStream.range(0, families)
                .filter(family -> !standings.containsKey(family))
                .forEach(unspread::add);
        boolean anyLive = !unspread.isEmpty();
        for (Standing family : standings.values()) {
            family.releasers()
                    .forEach(releaser -> dependants
                            .computeIfAbsent(releaser, _ -> new ArrayList<>(1))
                            .add(family.family()));
            if (anyLive && family.byAnyone()) {
                unspread.add(family.family());
            }
        }
        var live = new BitSet();
        for (Integer family = unspread.poll(); family != null; family = unspread.poll()) {
            if (!live.get(family)) {
                live.set(family);
                unspread.addAll(dependants.getOrDefault(family, List.of()));
            }
        }
        return standings.values().stream()
                .filter(family -> !live.get(family.family()))
                .toList();
    }
}
