package dev.fourlink.internal.report;

import dev.fourlink.grid.Activity;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Some consecutive steps of a run, and enough of those before them to know how things then stood. */
final class StepSequence {
    private static final int SPANS_A_STEP = 3;

    /** A stretch of a processor's time, or of a wire's. */
    record Span(
            TimelineTrack track,
            Activity activity,
            @Nullable String process,
            long start,
            long end) {}

    private record LoopKey(int transfer, String loop) {}

    private final RecordingWindow window;
    private final boolean rolls;
    private final ArrayDeque<RunStep.Timed> steps = new ArrayDeque<>();
    private final ArrayDeque<Span> spans = new ArrayDeque<>();

    /** The last earlier step that bears on each member, edge and loop. */
    private final Map<Object, RunStep.Timed> earlier = new HashMap<>();

    /** One that {@code rolls} keeps the window's last steps, and any other its first. */
    StepSequence(RecordingWindow window, boolean rolls) {
        this.window = window;
        this.rolls = rolls;
    }

    /** Whether a step at this time would be among those on a page. */
    boolean wouldShow(long time) {
        return steps.size() < RecordingWindow.STEPS_A_PAGE && time >= window.from() && time <= window.to();
    }

    void add(RunStep.Timed step) {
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
    StepSequence first(int mostSteps) {
        var cut = new StepSequence(new RecordingWindow(window.from(), window.to(), mostSteps), false);
        cut.earlier.putAll(earlier);
        steps.forEach(cut::add);
        spans.forEach(cut::add);
        return cut;
    }

    List<RunStep.Timed> steps() {
        return List.copyOf(steps);
    }

    List<Span> spans() {
        return spans.stream()
                .filter(span -> !steps.isEmpty() && span.end >= steps.getFirst().time())
                .toList();
    }

    List<RunStep.Timed> prelude() {
        return earlier.values().stream()
                .distinct()
                .sorted(Comparator.comparingLong(RunStep.Timed::number))
                .toList();
    }

    private void pass(RunStep.Timed step) {
        if (!(step.runStep() instanceof RunStep.Puts puts && puts.held())) {
            earlier.put(step.runStep().who().id(), step);
        }
        if (step.runStep() instanceof RunStep.Reads reads) {
            earlier.put(reads.edge(), step);
            if (reads.freesWriter()) {
                earlier.put(reads.message().writer().id(), step);
            }
        } else if (step.runStep() instanceof RunStep.Guards guards) {
            earlier.put(new LoopKey(guards.who().id(), guards.loop()), step);
        }
    }
}
