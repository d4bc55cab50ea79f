package dev.fourlink.internal.report;

import dev.fourlink.grid.Activity;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Some consecutive steps of a run, and enough of those before them to know how things then stood. */
final class Reel {
    private static final int SPANS_A_STEP = 3;

    /** A stretch of a processor's time, or of a wire's. */
    record Span(Track track, Activity activity, @Nullable String process, long start, long end) {}

    private record Gauge(int transfer, String loop) {}

    private final Window window;
    private final boolean rolls;
    private final ArrayDeque<Deed.Dated> steps = new ArrayDeque<>();
    private final ArrayDeque<Span> spans = new ArrayDeque<>();

    /** The last earlier step that bears on each player, edge and gauge. */
    private final Map<Object, Deed.Dated> earlier = new HashMap<>();

    /** One that {@code rolls} keeps the window's last steps, and any other its first. */
    Reel(Window window, boolean rolls) {
        this.window = window;
        this.rolls = rolls;
    }

    void add(Deed.Dated step) {
        if (step.time() < window.from()) {
            pass(step);
        } else if (rolls || (steps.size() < window.mostSteps() && step.time() <= window.to())) {
            steps.add(step);
            if (steps.size() > window.mostSteps()) {
                pass(steps.remove());
            }
        }
    }

    void add(Span span) {
        long last = steps.size() < window.mostSteps() || rolls
                ? window.to()
                : steps.getLast().time();
        if (span.end >= window.from()
                && span.start <= last
                && (rolls || spans.size() < SPANS_A_STEP * window.mostSteps())) {
            spans.add(span);
            if (spans.size() > SPANS_A_STEP * window.mostSteps()) {
                spans.remove();
            }
        }
    }

    /** The same, cut to its first so many steps. */
    Reel first(int mostSteps) {
        var cut = new Reel(new Window(window.from(), window.to(), mostSteps), false);
        cut.earlier.putAll(earlier);
        steps.forEach(cut::add);
        spans.forEach(cut::add);
        return cut;
    }

    List<Deed.Dated> steps() {
        return List.copyOf(steps);
    }

    List<Span> spans() {
        return spans.stream()
                .filter(span -> !steps.isEmpty() && span.end >= steps.getFirst().time())
                .toList();
    }

    List<Deed.Dated> prelude() {
        return earlier.values().stream()
                .distinct()
                .sorted(Comparator.comparingLong(Deed.Dated::number))
                .toList();
    }

    private void pass(Deed.Dated step) {
        if (!(step.deed() instanceof Deed.Puts puts && puts.held())) {
            earlier.put(step.deed().who().id(), step);
        }
        if (step.deed() instanceof Deed.Reads reads) {
            earlier.put(reads.edge(), step);
            if (reads.freesWriter()) {
                earlier.put(reads.letter().writer().id(), step);
            }
        } else if (step.deed() instanceof Deed.Guards guards) {
            earlier.put(new Gauge(guards.who().id(), guards.loop()), step);
        }
    }
}
