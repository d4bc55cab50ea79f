package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.kernel.ending.WaitWording;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts a deadlock into words: first its cause, which is a cycle or else a partner that has gone, and then those stuck
 * behind that.
 */
public final class DeadlockReport {
    private static final int MOST_TOLD = 40;

    private final String network;
    private final List<StuckProcess> stuck;
    private final boolean placed;

    /** Positions in {@link #stuck}. In a cycle each waits for the next, and the last for the first. */
    private final List<Integer> cycle;

    private final List<Integer> cause;
    private final SequencedSet<Integer> behind = new LinkedHashSet<>();

    /** If {@code placed}, it gives each process's processor. */
    public DeadlockReport(String network, List<StuckProcess> stuck, boolean placed) {
        this.network = network;
        this.stuck = stuck;
        this.placed = placed;
        cycle = findCycle();
        cause = !cycle.isEmpty()
                ? cycle
                : IntStream.range(0, stuck.size())
                        .filter(at -> partners(at).findAny().isEmpty())
                        .boxed()
                        .toList();
        IntStream.range(0, stuck.size()).forEach(behind::add);
        cause.forEach(behind::remove);
    }

    public boolean isPlaced() {
        return placed;
    }

    /** The stuck processes in the order told. */
    public List<StuckProcess> inOrder() {
        return Stream.concat(cause.stream(), behind.stream()).map(stuck::get).toList();
    }

    public String text() {
        var text = new StringBuilder("Deadlock in network '" + network + "': " + stuck.size()
                + (stuck.size() == 1 ? " process" : " processes") + " can never continue.");
        if (cycle.isEmpty()) {
            section("", cause.stream().map(this::line), cause.size(), text);
        } else {
            section(
                    "\nThe cycle:",
                    IntStream.rangeClosed(0, cycle.size()).mapToObj(this::link),
                    cycle.size() + 1,
                    text);
        }
        if (!behind.isEmpty()) {
            section("\nStuck behind that:", behind.stream().map(this::line), behind.size(), text);
        }
        return text.toString();
    }

    private static void section(String heading, Stream<String> lines, int count, StringBuilder text) {
        text.append(heading);
        lines.limit(MOST_TOLD).forEach(line -> text.append("\n  ").append(line));
        if (count > MOST_TOLD) {
            text.append("\n  ... and ").append(count - MOST_TOLD).append(" more.");
        }
    }

    /** A depth-first search, from each process in turn, that stops at the first cycle. */
    private List<Integer> findCycle() {
        var visited = new boolean[stuck.size()];
        var path = new LinkedHashSet<Integer>();
        // All who wait at one shared end have one need, whose many partners are tried only once.
        Set<StuckProcess.Need> tried = Collections.newSetFromMap(new IdentityHashMap<>());
        var untried = new ArrayDeque<Iterator<Integer>>(
                List.of(IntStream.range(0, stuck.size()).iterator()));
        while (!untried.isEmpty()) {
            if (!untried.element().hasNext()) {
                untried.pop();
                if (!path.isEmpty()) {
                    tried.addAll(stuck.get(path.removeLast()).needs());
                }
                continue;
            }
            int next = untried.element().next();
            if (path.contains(next)) {
                return path.stream().dropWhile(at -> at != next).toList();
            }
            if (!visited[next]) {
                visited[next] = true;
                path.add(next);
                untried.push(stuck.get(next).needs().stream()
                        .filter(need -> !tried.contains(need))
                        .flatMap(need -> need.stuckPartners().stream())
                        .iterator());
            }
        }
        return List.of();
    }

    private Stream<Integer> partners(int at) {
        return stuck.get(at).needs().stream().flatMap(need -> need.stuckPartners().stream());
    }

    /** One line of the cycle, which runs on from the line before. */
    private String link(int step) {
        String lead = step == 0 ? "" : "whose " + needOnCycle(step - 1).role() + " ";
        StuckProcess process = stuck.get(cycle.get(step % cycle.size()));
        if (step == cycle.size()) {
            return lead + "is " + process.process() + ".";
        }
        StuckProcess.Need need = needOnCycle(step);
        int others = process.needs().size() - 1;
        String manner = !process.operation().equals("alt")
                ? ""
                : others == 0 ? "in an ALT " : "in an ALT of " + (others + 1) + " guards ";
        return lead + process.process() + where(process) + " waits " + manner + action(need) + ",";
    }

    private StuckProcess.Need needOnCycle(int step) {
        int next = cycle.get((step + 1) % cycle.size());
        return stuck.get(cycle.get(step)).needs().stream()
                .filter(need -> need.stuckPartners().contains(next))
                .findFirst()
                .orElseThrow();
    }

    private String line(int at) {
        StuckProcess process = stuck.get(at);
        String needs = WaitWording.few(
                process.needs().stream()
                        .map(need -> action(need) + ", " + partner(need))
                        .toList(),
                "; or ");
        return process.process() + where(process) + " waits "
                + (needs.isEmpty()
                        ? "with no guard that can become ready"
                        : (process.operation().equals("alt") ? "in an ALT " : "") + needs)
                + ".";
    }

    private String partner(StuckProcess.Need need) {
        List<String> names =
                need.stuckPartners().stream().map(at -> stuck.get(at).process()).toList();
        if (!names.isEmpty()) {
            return "whose " + need.role()
                    + (names.size() == 1 ? " " : need.operation().equals("par") ? "es " : "s ")
                    + WaitWording.few(names, ", ")
                    + (names.size() == 1 ? " is stuck" : " are stuck");
        }
        names = need.endedPartners();
        return names.isEmpty()
                ? "and " + (need.remark().isEmpty() ? "nobody who could release it is running" : need.remark())
                : "whose " + need.role() + (names.size() == 1 ? " " : "s ") + WaitWording.few(names, ", ")
                        + (names.size() == 1 ? " has ended" : " have ended");
    }

    private String where(StuckProcess process) {
        return WaitWording.where(process.source(), placed, process.processor());
    }

    private static String action(StuckProcess.Need need) {
        return WaitWording.action(need.operation(), need.name());
    }
}
