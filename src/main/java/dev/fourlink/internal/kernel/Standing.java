package dev.fourlink.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * How one family stands, for a search for deadlock across hosts. A family that could move by itself has no standing.
 *
 * @param family the position of its declared process
 * @param ended whether all its processes have
 * @param essential whether one that is not a daemon waits
 * @param stamp differs whenever one of them has run since
 * @param releasers the families of which any one could release it
 * @param byAnyone whether any process at all could
 */
public record Standing(
        int family, boolean ended, boolean essential, long stamp, List<Integer> releasers, boolean byAnyone) {
    /**
     * Reads the families that run on this host, while they go on.
     *
     * @param parted those that have parted with an end of a channel between hosts, so that anyone may act for them
     */
    public static List<Standing> ofAll(Run run, Set<Proc> parted) {
        var positions = new HashMap<Proc, Integer>();
        var members = new HashMap<Proc, List<Proc>>();
        run.declared().forEach(process -> positions.put(process, positions.size()));
        run.forEachProcess(process ->
                members.computeIfAbsent(process.root, _ -> new ArrayList<>(1)).add(process));
        boolean threads =
                run.outsiders().strangersRemain() || !run.outsiders().guests().isEmpty();
        return run.declared().stream()
                .filter(root -> !root.isGuest() && !(threads && root.startsThreads))
                .flatMap(root ->
                        of(root, members.getOrDefault(root, List.of()), parted.contains(root), positions).stream())
                .toList();
    }

    private static Optional<Standing> of(Proc root, List<Proc> members, boolean parted, Map<Proc, Integer> positions) {
        var releasers = new LinkedHashSet<Proc>();
        boolean byAnyone = parted;
        long stamp = 0;
        for (Proc member : members) {
            long word = member.word();
            if (!WaitState.isBlocked(word) || member.isInterrupted()) {
                return Optional.empty();
            }
            stamp += Hashes.mix(member.identity(), word);
            for (Dependency dependency : member.cause.dependencies()) {
                Dependency.Releasers some = dependency.releasers();
                if (some.others() == Dependency.Others.THE_WORLD) {
                    return Optional.empty();
                }
                byAnyone |= some.others() == Dependency.Others.ANYONE;
                releasers.addAll(some.families());
                if (dependency instanceof End end && end.isInput()) {
                    releasers.addAll(end.holders()); // another reader may be extending its read
                }
            }
        }
        return Optional.of(new Standing(
                Objects.requireNonNull(positions.get(root)),
                members.isEmpty(),
                members.stream().anyMatch(member -> !member.isDaemon()),
                stamp,
                releasers.stream().map(positions::get).filter(Objects::nonNull).toList(),
                byAnyone));
    }
}
