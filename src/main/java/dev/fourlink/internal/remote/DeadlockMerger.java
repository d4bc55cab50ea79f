package dev.fourlink.internal.remote;

import dev.fourlink.internal.kernel.ending.StuckProcess;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the hosts' accounts of a deadlock into one. In each, a process on another host is only a name. */
final class DeadlockMerger {
    /** One host's entry. */
    private record Entry(List<StuckProcess> account, int position) {
        StuckProcess process() {
            return account.get(position);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Entry entry && entry.account == account && entry.position == position;
        }

        @Override
        public int hashCode() {
            return position;
        }
    }

    private final List<Entry> real;
    private final Map<String, Entry> byName = new HashMap<>();

    private DeadlockMerger(List<List<StuckProcess>> accounts) {
        real = accounts.stream()
                .flatMap(account ->
                        IntStream.range(0, account.size()).mapToObj(position -> new Entry(account, position)))
                .filter(entry -> !entry.process().isOnlyNamed())
                .toList();
        real.forEach(entry -> byName.putIfAbsent(entry.process().process(), entry));
    }

    /** The processes that are not daemons, and all that they wait on. */
    static List<StuckProcess> merge(List<List<StuckProcess>> accounts) {
        return new DeadlockMerger(accounts).merged();
    }

    private List<StuckProcess> merged() {
        var positions = new LinkedHashMap<Entry, Integer>();
        var unexplored = new ArrayDeque<>(
                real.stream().filter(entry -> !entry.process().daemon()).toList());
        var partners = new IdentityHashMap<StuckProcess.Need, List<Entry>>();
        for (Entry entry = unexplored.poll(); entry != null; entry = unexplored.poll()) {
            if (positions.putIfAbsent(entry, positions.size()) == null) {
                for (StuckProcess.Need need : entry.process().needs()) {
                    if (!partners.containsKey(need)) {
                        partners.put(need, partners(entry, need));
                        unexplored.addAll(partners.get(need));
                    }
                }
            }
        }
        var renumbered = new IdentityHashMap<StuckProcess.Need, StuckProcess.Need>();
        partners.forEach((need, entries) -> renumbered.put(
                need,
                new StuckProcess.Need(
                        need.name(),
                        need.operation(),
                        need.role(),
                        entries.stream().map(positions::get).toList(),
                        need.endedPartners(),
                        need.remark())));
        return positions.keySet().stream()
                .map(Entry::process)
                .map(process -> PackedDeadlock.withNeeds(
                        process, process.needs().stream().map(renumbered::get).toList()))
                .toList();
    }

    /** Away from a barrier's home, even those who have come to it seem absent. They are left out here. */
    private List<Entry> partners(Entry waiter, StuckProcess.Need need) {
        return need.stuckPartners().stream()
                .map(position -> new Entry(waiter.account, position))
                .flatMap(partner -> Stream.ofNullable(
                        partner.process().isOnlyNamed()
                                ? byName.get(partner.process().process())
                                : partner))
                .filter(partner -> !need.operation().equals("sync")
                        || !partner.process().waitsOn().contains(need.name()))
                .toList();
    }
}
