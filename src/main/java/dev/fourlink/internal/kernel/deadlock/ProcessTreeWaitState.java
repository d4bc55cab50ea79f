package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Hashes;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.WaitTarget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * How one family stands, for a search for deadlock across hosts. A family that could move by itself has none.
 *
 * @param family the position of its declared process
 * @param ended whether all its processes have
 * @param essential whether one that is not a daemon waits
 * @param stamp differs whenever one of them has run since, or those who could release it have changed
 * @param waitsAt the channel ends and barriers, as positions in {@link All#releasers}
 * @param byAnyone whether any process at all could release it
 */
public record ProcessTreeWaitState(
        int family, boolean ended, boolean essential, long stamp, List<Integer> waitsAt, boolean byAnyone) {
    /**
     * The wait states on one host.
     *
     * @param releasers for each end or barrier, the families of which any one could release all who wait there
     */
    public record All(List<ProcessTreeWaitState> families, List<List<Integer>> releasers) {}

    /** Whether nothing has happened to the family since that earlier state. */
    public boolean isUnchangedSince(ProcessTreeWaitState earlier) {
        return ended == earlier.ended
                && essential == earlier.essential
                && stamp == earlier.stamp
                && byAnyone == earlier.byAnyone;
    }

    /**
     * Reads the families that run on this host, while they go on.
     *
     * @param parted those that have parted with an end of a channel between hosts, so that anyone may act for them
     */
    public static All ofAll(Run run, Set<Proc> parted) {
        var reader = new Reader();
        var members = new HashMap<Proc, List<Proc>>();
        run.declared().forEach(process -> reader.positions.put(process, reader.positions.size()));
        run.forEachProcess(process ->
                members.computeIfAbsent(process.root, _ -> new ArrayList<>(1)).add(process));
        boolean threads = run.outsideThreads().strangersRemain()
                || !run.outsideThreads().outsiders().isEmpty();
        List<ProcessTreeWaitState> families = run.declared().stream()
                .filter(root -> !root.isOutsider() && !(threads && root.startsThreads))
                .flatMap(root ->
                        reader.standing(root, members.getOrDefault(root, List.of()), parted.contains(root)).stream())
                .toList();
        return new All(families, reader.releasers);
    }

    /** Reads each end or barrier once, however many wait there. */
    private static final class Reader {
        private record Place(int position, int hash, WaitTarget.Others others) {}

        private final Map<Proc, Integer> positions = new HashMap<>();
        private final IdentityHashMap<WaitTarget, Place> places = new IdentityHashMap<>();
        private final List<List<Integer>> releasers = new ArrayList<>();

        private Optional<ProcessTreeWaitState> standing(Proc root, List<Proc> members, boolean parted) {
            var waitsAt = new ArrayList<Integer>(1);
            boolean byAnyone = parted;
            long stamp = 0;
            for (Proc member : members) {
                long word = member.word();
                if (!AtomicWaitStatus.isBlocked(word) || member.isInterrupted()) {
                    return Optional.empty();
                }
                stamp += Hashes.mix(member.identity(), word);
                for (WaitTarget target : member.cause.dependencies()) {
                    Place place = places.computeIfAbsent(target, this::read);
                    if (place.others == WaitTarget.Others.THE_WORLD) {
                        return Optional.empty();
                    }
                    byAnyone |= place.others == WaitTarget.Others.ANYONE;
                    stamp += Hashes.mix(0, place.hash);
                    waitsAt.add(place.position);
                }
            }
            return Optional.of(new ProcessTreeWaitState(
                    Objects.requireNonNull(positions.get(root)),
                    members.isEmpty(),
                    members.stream().anyMatch(member -> !member.isDaemon()),
                    stamp,
                    waitsAt,
                    byAnyone));
        }

        private Place read(WaitTarget target) {
            WaitTarget.Releasers some = target.releasers();
            var families = new LinkedHashSet<>(some.families());
            families.addAll(target.poisoners());
            if (target instanceof ChannelEnd end && end.isInput()) {
                families.addAll(end.holders()); // another reader may be extending its read
            }
            releasers.add(families.stream()
                    .map(positions::get)
                    .filter(Objects::nonNull)
                    .toList());
            return new Place(releasers.size() - 1, releasers.getLast().hashCode(), some.others());
        }
    }
}
