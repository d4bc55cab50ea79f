package dev.fourlink.internal.report;

import com.google.gson.JsonObject;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.report.Drawing.Arrow;
import dev.fourlink.internal.report.Drawing.Box;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What is drawn of a network. A large one is folded, as a picture of it all could not be read. If its names do not
 * allow that, only one connected part is shown.
 */
final class NetworkPicture {
    private static final int MOST_BOXES = 64;
    private static final int MOST_FOLDED_BOXES = 32;
    private static final int MOST_ARROWS = 260;
    private static final int MOST_WITH_STATUS = 24;
    private static final int LONGEST_STATUS = 24;

    /** The box and the arrow that stand for each process and channel that has been folded. */
    private final Map<Integer, Integer> boxOf = new HashMap<>();

    private final Map<Integer, Integer> arrowOf = new HashMap<>();
    private final List<Box> boxes;
    private final List<Arrow> arrows;
    private final int boxesLeftOut;
    private final int arrowsLeftOut;

    /** Boxes are numbered by their places in the list. Those that are {@code wanted} are shown first. */
    NetworkPicture(List<Box> all, List<Arrow> allArrows, Collection<Integer> wanted) {
        List<Box> folded = all.size() <= MOST_BOXES ? all : fold(all, wanted);
        List<Arrow> merged = boxOf.isEmpty() ? allArrows : merge(allArrows);
        Set<Integer> shown =
                shown(folded, merged, wanted.stream().map(this::boxOf).toList());
        boxes = folded.stream().filter(box -> shown.contains(box.id())).toList();
        arrows = merged.stream()
                .filter(arrow -> shown.contains(arrow.from()) && shown.contains(arrow.to()))
                .limit(MOST_ARROWS)
                .toList();
        boxesLeftOut = folded.size() - boxes.size();
        arrowsLeftOut = merged.size() - arrows.size();
    }

    int boxOf(int process) {
        return boxOf.getOrDefault(process, process);
    }

    int arrowOf(int channel) {
        return arrowOf.getOrDefault(channel, channel);
    }

    Set<Integer> boxes() {
        return boxes.stream().map(Box::id).collect(Collectors.toSet());
    }

    List<Arrow> arrows() {
        return arrows;
    }

    /** That of a run names its arrows, and has room in each box to say what the process waits for, if they are few. */
    JsonObject json(boolean ofRun) {
        List<Box> drawn = ofRun && boxOf.isEmpty() && boxes.size() <= MOST_WITH_STATUS ? withStatus() : boxes;
        JsonObject json = ShapedLayout.of(drawn, arrows, ofRun).orElseGet(() -> LayeredLayout.of(drawn, arrows, ofRun));
        json.addProperty("folded", !boxOf.isEmpty());
        json.addProperty("leftOut", boxesLeftOut);
        json.addProperty("arrowsLeftOut", arrowsLeftOut);
        return json;
    }

    private List<Box> withStatus() {
        int longest =
                boxes.stream().mapToInt(box -> Names.columns(box.name())).max().orElse(0);
        int letters = Math.min(LONGEST_STATUS, "waits for ".length() + Math.max(longest, "any".length()));
        return boxes.stream()
                .map(box -> new Box(box.id(), box.name(), box.detail(), letters))
                .toList();
    }

    private List<Box> fold(List<Box> all, Collection<Integer> wanted) {
        List<Folding.Fold> folds = Folding.of(all.stream().map(Box::name).toList(), wanted, MOST_FOLDED_BOXES);
        if (folds.size() < 2 || folds.size() == all.size()) {
            return all;
        }
        var folded = new ArrayList<Box>();
        for (Folding.Fold fold : folds) {
            int id = fold.members().getFirst();
            fold.members().forEach(member -> boxOf.put(member, id));
            folded.add(
                    fold.members().size() == 1
                            ? all.get(id)
                            : new Box(
                                    id,
                                    fold.name(),
                                    Quantities.grouped(fold.members().size()) + " in all"));
        }
        return folded;
    }

    /** Channels inside a box are not drawn, and those between the same two boxes share the arrow of the first. */
    private List<Arrow> merge(List<Arrow> all) {
        var bundles = new LinkedHashMap<List<Integer>, List<Arrow>>();
        all.stream()
                .filter(arrow -> boxOf(arrow.from()) != boxOf(arrow.to()))
                .forEach(arrow -> bundles.computeIfAbsent(
                                List.of(boxOf(arrow.from()), boxOf(arrow.to())), _ -> new ArrayList<>())
                        .add(arrow));
        var merged = new ArrayList<Arrow>();
        bundles.forEach((ends, bundle) -> {
            Arrow first = bundle.getFirst();
            bundle.forEach(arrow -> arrowOf.put(arrow.id(), first.id()));
            String name = bundle.size() == 1 ? first.name() : Quantities.grouped(bundle.size()) + " channels";
            merged.add(new Arrow(first.id(), name, ends.getFirst(), ends.getLast()));
        });
        return merged;
    }

    private static Set<Integer> shown(List<Box> boxes, List<Arrow> arrows, Collection<Integer> wanted) {
        var neighbours = new HashMap<Integer, List<Integer>>();
        arrows.forEach(arrow -> {
            neighbours.computeIfAbsent(arrow.from(), _ -> new ArrayList<>()).add(arrow.to());
            neighbours.computeIfAbsent(arrow.to(), _ -> new ArrayList<>()).add(arrow.from());
        });
        var shown = new HashSet<Integer>();
        var next = new ArrayDeque<>(wanted);
        for (Iterator<Box> spare = boxes.iterator(); shown.size() < Math.min(boxes.size(), MOST_BOXES); ) {
            int box = next.isEmpty() ? spare.next().id() : next.remove();
            if (shown.add(box)) {
                next.addAll(neighbours.getOrDefault(box, List.of()));
            }
        }
        return shown;
    }
}
