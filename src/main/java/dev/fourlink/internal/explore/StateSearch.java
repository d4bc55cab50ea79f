package dev.fourlink.internal.explore;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.reflect.JdkInternals;
import dev.fourlink.internal.relevance.Relevance;
import dev.fourlink.internal.rewriting.RandomDraws;
import dev.fourlink.internal.snapshot.Knowledge;
import dev.fourlink.internal.states.Livelocks;
import dev.fourlink.internal.states.PartialDeadlocks;
import dev.fourlink.internal.states.StateDiagram;
import dev.fourlink.internal.states.StateGraph;
import dev.fourlink.internal.states.Step;
import dev.fourlink.internal.states.Target;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search of states. It builds their graph from steps that it has learnt, and runs the program only to learn one
 * more. Every finding is then repeated in an ordinary run before it is reported.
 */
final class StateSearch {
    private static final int LEAST_PATIENCE = 8;
    private static final int MOST_PATIENCE = 256;
    private static final int MOST_STEPS_LEARNT = 1_000_000;
    /** A program's first runs can differ from the rest, as they initialise its classes. */
    private static final int MOST_FRESH_STARTS = 2;

    /** A value that keeps growing is followed for at most one part in this many of the budget. */
    private static final int SHARE_OF_BUDGET_IF_GROWING = 2;

    private static final int MOST_ENDS_REPLAYED = 50;
    /** The graph may take one part in this many of the heap. Its analysis takes about as much again. */
    private static final int SHARE_OF_MEMORY = 4;

    private final ScheduleRunner runner;
    private final Findings findings;
    private final SplittableRandom random;
    private final SearchOptions options;
    private final Relevance relevance = new Relevance();
    private Knowledge known = new Knowledge(relevance);
    private final boolean reduced;
    private final long patienceEnds;
    private StateGraph graph;
    private int races;
    private int walks;
    private int patience = 64;
    private int freshStarts;
    private long nextProgress = System.nanoTime() + SearchOptions.BETWEEN_PROGRESS.toNanos();
    private @Nullable String obstacle;
    private boolean seeksLivelock;
    private boolean describes;
    private List<String> idle = List.of();
    private volatile Coverage coverage = Coverage.NONE;

    /** Unless {@code reduced}, it stores every state, which is for testing the reduction. */
    StateSearch(
            ScheduleRunner runner, Findings findings, SplittableRandom random, SearchOptions options, boolean reduced) {
        this.runner = runner;
        this.findings = findings;
        this.random = random;
        this.options = options;
        this.reduced = reduced;
        patienceEnds = System.nanoTime() + options.budget().toNanos() / SHARE_OF_BUDGET_IF_GROWING;
        graph = new StateGraph(known.space, reduced);
        if (!JdkInternals.areAvailable()) {
            obstacle = "a search of states needs bin/fourlink or the agent (-javaagent:fourlink.jar)";
        }
    }

    boolean hasMetObstacle() {
        return obstacle != null;
    }

    /** Any thread may ask. */
    Coverage coverage() {
        return coverage;
    }

    /**
     * Goes on until it has a conclusion, meets an obstacle, or the time is up.
     *
     * @param mostSteps how many steps it learns before it gives up on a value that keeps growing
     */
    Optional<SearchResult> advance(long deadline, int mostSteps) {
        Optional<SearchResult> conclusion = Optional.empty();
        while (conclusion.isEmpty() && obstacle == null && System.nanoTime() - deadline < 0) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the check of network '" + runner.name() + "' was interrupted");
            }
            conclusion = graph.isComplete()
                    ? conclude()
                    : graph.advance().flatMap(halt -> halt.isFinding() ? confirm(halt) : learn(halt, deadline));
            if (conclusion.isEmpty() && obstacle == null) {
                obstacle = limit(mostSteps).orElse(null);
                showProgress();
            }
        }
        boolean proved = conclusion.orElse(null) instanceof SearchResult.Proved;
        List<String> obstacles = conclusion.isPresent()
                ? List.of()
                : List.of(Optional.ofNullable(obstacle)
                        .or(known::obstacle)
                        .or(known::growth)
                        .orElse("its states do not fit the budget"));
        coverage = new Coverage(graph.size(), graph.depth(), proved, obstacles, idle);
        return conclusion;
    }

    /** In place of {@link #advance}: the whole graph, if it has at most this many states. */
    DiagramResult diagram(long deadline, int mostStates) {
        describes = true;
        beginAgain();
        while (obstacle == null && !graph.isComplete()) {
            if (graph.size() > mostStates) {
                return new DiagramResult.None("it has more than " + Quantities.grouped(mostStates) + " states");
            }
            if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
                return new DiagramResult.None("its states took too long to find");
            }
            if (graph.advance().flatMap(halt -> learn(halt, deadline)).isPresent()) {
                return new DiagramResult.None("a process can fail");
            }
        }
        return Optional.ofNullable(obstacle)
                .or(known::obstacle)
                .or(() -> Optional.of("it ends before any move").filter(_ -> graph.size() == 0))
                .<DiagramResult>map(DiagramResult.None::new)
                .orElseGet(() -> new DiagramResult.Whole(StateDiagram.of(graph)));
    }

    private Optional<String> limit(int mostSteps) {
        int learnt = known.space.stepsLearnt();
        if ((learnt > mostSteps || System.nanoTime() - patienceEnds > 0)
                && known.growth().isPresent()) {
            return known.growth();
        }
        long memory = Runtime.getRuntime().maxMemory() / SHARE_OF_MEMORY;
        return graph.bytes() + known.space.bytes() > memory || learnt > MOST_STEPS_LEARNT
                ? known.growth().or(() -> Optional.of("its states do not fit the memory; give the JVM more with -Xmx"))
                : Optional.empty();
    }

    private void showProgress() {
        if (System.nanoTime() - nextProgress > 0) {
            nextProgress = System.nanoTime() + SearchOptions.BETWEEN_PROGRESS.toNanos();
            options.progress()
                    .accept("states stored: " + Quantities.grouped(graph.size()) + ", depth covered: "
                            + Quantities.grouped(graph.depth()) + ", steps learnt: "
                            + Quantities.grouped(known.space.stepsLearnt()));
        }
    }

    private Optional<SearchResult> learn(StateGraph.Halt halt, long deadline) {
        int learnt = known.space.stepsLearnt();
        int drawnBefore = RandomDraws.madeOutsideProcesses();
        // To wander for as long as the way there takes at most doubles the cost of the walk.
        int wandering = Math.clamp(halt.schedule().size(), patience, MOST_PATIENCE);
        // A walk that is cut short must be made again, so early ones may outlast their turn.
        long end = deadline - patienceEnds > 0 ? deadline : patienceEnds;
        var walk = new LearningWalk(known, halt.schedule(), wandering, random, end);
        walk.describes = describes;
        RunEnding ending = runner.run(walk);
        boolean wanderingPaid = known.space.stepsLearnt() - learnt > 2;
        patience = Math.clamp(wanderingPaid ? 2L * patience : patience / 2, LEAST_PATIENCE, MOST_PATIENCE);
        if (ScheduleRunner.isFinding(ending)) {
            return repeat(walk);
        }
        if (RandomDraws.madeOutsideProcesses() != drawnBefore) {
            obstacle = "the code that describes the network draws an unseeded random number; draw it in a process";
        } else if (walk.obstacle().isPresent() || !runner.outsideActivity().isEmpty()) {
            obstacle = walk.obstacle().orElseGet(() -> runner.outsideActivity().getFirst());
        } else if (known.isOutdated() || (walk.hasStrayed() && freshStarts++ < MOST_FRESH_STARTS)) {
            known = new Knowledge(relevance);
            beginAgain();
        } else if (walk.hasStrayed() || (known.space.stepsLearnt() == learnt && !walk.wasCutShort())) {
            obstacle = known.obstacle()
                    .orElse("the program does not repeat itself from one state; " + ScheduleSearch.UNREPEATABLE_CAUSES);
        } else {
            obstacle = Integer.bitCount(++walks) == 1 ? known.obstacle().orElse(null) : null;
            if (known.space.races() != races) {
                beginAgain();
            }
        }
        return Optional.empty();
    }

    private void beginAgain() {
        races = known.space.races();
        graph = describes ? StateGraph.whole(known.space) : new StateGraph(known.space, reduced && !seeksLivelock);
    }

    private Optional<SearchResult> confirm(StateGraph.Halt halt) {
        return repeat(follow(halt.schedule()));
    }

    /** The numbers that a schedule draws are known only once it has been run. */
    private LearningWalk follow(List<Step> schedule) {
        var walk = new LearningWalk(known, schedule, 0, random, ScheduleSearch.never());
        runner.run(walk);
        return walk;
    }

    private Optional<SearchResult> repeat(LearningWalk walk) {
        Optional<SearchResult> found = findings.attempt(ReplayPolicy.of(walk.schedule(), walk.draws, Set.of()));
        if (found.isEmpty()) {
            doubt();
        }
        return found;
    }

    private void doubt() {
        obstacle = known.obstacle()
                .orElse("a fault turned up among its states that no run repeats, as one does that needs a timer to be "
                        + "late although it is due");
    }

    private Optional<SearchResult> conclude() {
        obstacle = known.obstacle().orElse(null);
        if (obstacle != null) {
            return Optional.empty();
        }
        if (seeksLivelock) {
            return findLivelock();
        }
        Optional<SearchResult> found = findPartialDeadlock();
        if (found.isPresent() || obstacle != null) {
            return found;
        }
        if (options.progressChannels().isEmpty()) {
            return Optional.of(new SearchResult.Proved());
        }
        requireChannels();
        seeksLivelock = true;
        beginAgain();
        return Optional.empty();
    }

    /** In a described network the kernel has its own rule too, which counts a reader whose writer has ended. */
    private Optional<SearchResult> findPartialDeadlock() {
        List<PartialDeadlocks.Finding> ends = PartialDeadlocks.in(graph, known);
        for (PartialDeadlocks.Finding end : ends) {
            if (!end.stuck().isEmpty()) {
                Optional<SearchResult> found = tell(end);
                if (found.isEmpty()) {
                    doubt();
                }
                return found;
            }
        }
        idle = ends.stream()
                .flatMap(end -> end.blocked().stream())
                .map(process -> process.name)
                .distinct()
                .toList();
        Optional<SearchResult> found = ends.stream()
                .limit(MOST_ENDS_REPLAYED)
                .flatMap(end -> tell(end).stream())
                .findFirst();
        if (found.isEmpty() && ends.size() > MOST_ENDS_REPLAYED && !runner.isPlainProgram()) {
            obstacle = "processes can be left waiting for ever in more than " + MOST_ENDS_REPLAYED
                    + " ways, which is too many to tell the idle from the stuck";
        }
        return found;
    }

    private Optional<SearchResult> tell(PartialDeadlocks.Finding end) {
        LearningWalk walk = follow(end.schedule().get());
        Set<Long> stuck = end.stuck().stream().map(process -> process.identity).collect(Collectors.toSet());
        ReplayPolicy replay = ReplayPolicy.of(walk.schedule(), walk.draws, stuck);
        RunEnding ending = runner.run(replay);
        return ScheduleRunner.isFinding(ending) && !walk.hasStrayed()
                ? Optional.of(new SearchResult.Found(
                        ending, replay.steps(), replay.token().withStuck(stuck).toString(), true))
                : Optional.empty();
    }

    private void requireChannels() {
        List<String> names = known.space.targets().stream()
                .map(target -> target.name)
                .distinct()
                .toList();
        for (String wanted : options.progressChannels()) {
            if (names.stream().noneMatch(name -> isNamed(name, wanted))) {
                throw new BadInputException("network '" + runner.name() + "' has no channel '" + wanted + "'; it has "
                        + (names.isEmpty() ? "none" : String.join(", ", names)));
            }
        }
    }

    /** The line that made a plain program's channels names them all. */
    private static boolean isNamed(String name, String wanted) {
        return name.equals(wanted) || Run.stemOf(name).equals(wanted);
    }

    private Optional<SearchResult> findLivelock() {
        Set<Target> wanted = known.space.targets().stream()
                .filter(target -> options.progressChannels().stream().anyMatch(name -> isNamed(target.name, name)))
                .collect(Collectors.toSet());
        Optional<Livelocks.Lasso> lasso = Livelocks.in(graph, wanted::contains);
        if (lasso.isEmpty()) {
            return Optional.of(new SearchResult.Proved());
        }
        List<Step> loop = lasso.get().loop();
        List<Step> schedule =
                Stream.concat(lasso.get().stem().stream(), loop.stream()).toList();
        LearningWalk walk = follow(schedule);
        ReplayPolicy replay = ReplayPolicy.of(walk.schedule(), walk.draws, Set.of());
        runner.run(replay);
        if (walk.hasStrayed() || !replay.fitted()) {
            doubt();
            return Optional.empty();
        }
        return Optional.of(new SearchResult.Livelock(
                replay.steps(),
                loop.size(),
                replay.token().withLoop(loop.size()).toString()));
    }
}
