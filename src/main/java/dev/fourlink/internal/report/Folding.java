package dev.fourlink.internal.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gathers the processes of a large network into fewer boxes: a subnetwork into one, and so too a family such as
 * {@code worker-1} and {@code worker-2}. It unfolds a whole level at a time while there is room, and then the boxes
 * that hold a process that is wanted.
 */
final class Folding {
    private static final int DEEPEST = 8;
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    /**
     * The processes in one box.
     *
     * @param depth how many parts of their names they have in common
     * @param family whether the last of those is the same only but for its numbers
     */
    record Fold(String name, List<Integer> members, int depth, boolean family) {}

    private final List<String> names;

    private Folding(List<String> names) {
        this.names = names;
    }

    /** There may still be more than {@code most}, if the names have too little in common. */
    static List<Fold> of(List<String> names, Collection<Integer> wanted, int most) {
        var folding = new Folding(names);
        var all = new Fold("", IntStream.range(0, names.size()).boxed().toList(), 0, false);
        List<Fold> folds = folding.open(all);
        for (int level = 0; level < 2 * DEEPEST; level++) {
            List<Fold> finer =
                    folds.stream().flatMap(fold -> folding.open(fold).stream()).toList();
            if (finer.size() > most) {
                break;
            }
            folds = finer;
        }
        return folding.openWanted(folds, Set.copyOf(wanted), most);
    }

    private List<Fold> openWanted(List<Fold> coarse, Set<Integer> wanted, int most) {
        var folds = new ArrayList<>(coarse);
        for (int at = 0; at < folds.size(); at++) {
            Fold fold = folds.get(at);
            List<Fold> parts = Collections.disjoint(wanted, fold.members) ? List.of(fold) : open(fold);
            if (!parts.equals(List.of(fold)) && folds.size() - 1 + parts.size() <= most) {
                folds.remove(at);
                folds.addAll(at--, parts);
            }
        }
        return folds;
    }

    /** A family opens into its members, and a subnetwork into the families that it holds. */
    private List<Fold> open(Fold fold) {
        if (fold.members.size() == 1 || (fold.depth == DEEPEST && !fold.family)) {
            return List.of(fold);
        }
        int depth = fold.family ? fold.depth : fold.depth + 1;
        var parts = new LinkedHashMap<String, List<Integer>>();
        for (int member : fold.members) {
            parts.computeIfAbsent(prefix(names.get(member), depth, !fold.family), _ -> new ArrayList<>())
                    .add(member);
        }
        return parts.entrySet().stream()
                .map(part -> new Fold(
                        part.getValue().size() == 1 ? names.get(part.getValue().getFirst()) : part.getKey(),
                        part.getValue(),
                        depth,
                        !fold.family))
                .toList();
    }

    private static String prefix(String name, int depth, boolean family) {
        List<String> parts =
                Stream.of(name.split("/", depth + 1)).limit(depth).collect(Collectors.toCollection(ArrayList::new));
        if (family && parts.size() == depth) {
            parts.add(NUMBER.matcher(parts.removeLast()).replaceAll("*"));
        }
        return String.join("/", parts);
    }
}
