package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.snapshot.Knowledge;
import dev.fourlink.internal.snapshot.Snapshots;
import dev.fourlink.internal.states.Component;
import dev.fourlink.internal.states.Move;
import dev.fourlink.internal.states.MoveRules;
import dev.fourlink.internal.states.Observation;
import dev.fourlink.internal.states.Obstacle;
import dev.fourlink.internal.states.StateSpace;
import dev.fourlink.internal.states.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A real run from which a search of states learns. It follows a schedule, and may then go on to steps that are not yet
 * known. It reads the state after every step, so it also checks each step that was known.
 */
final class LearningWalk extends RecordingPolicy implements StepObserver {
    /** It may make as many again as its schedule has, so that walks along a long count double in length. */
    private static final int LEAST_STEPS_OF_ITS_OWN = 2000;

    private static final int MOST_WAYS_TO_DRAW = 4096;

    /** Whether to note the words of each move, and the line of each local state. Set it before the run. */
    boolean describes;

    private final Knowledge known;
    private final StateSpace space;
    private final Iterator<Step> script;
    private final SplittableRandom random;
    private final int patience;
    /** Those that have run or taken part in the present step. */
    private final Set<Proc> ran = new LinkedHashSet<>();

    private final List<Integer> choices = new ArrayList<>();
    private final List<Integer> arities = new ArrayList<>();
    private @Nullable Snapshots snapshots;
    private int[] state = {};
    private Step step;
    private int stepsToGo;
    private int knownSteps;
    private @Nullable String obstacle;
    private boolean strayed;

    /**
     * The schedule begins with the start.
     *
     * @param patience after the schedule, it ends once more steps than this in a row have taught it nothing
     */
    LearningWalk(Knowledge known, List<Step> schedule, int patience, SplittableRandom random, long deadline) {
        super(Integer.MAX_VALUE, deadline);
        this.known = known;
        this.random = random;
        space = known.space;
        script = schedule.iterator();
        step = script.next();
        this.patience = patience;
        stepsToGo = patience == 0 ? 0 : LEAST_STEPS_OF_ITS_OWN + schedule.size();
        draws = new Draws(random.nextLong());
    }

    Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    /** Whether a step did something else than it had before. */
    boolean hasStrayed() {
        return strayed;
    }

    @Override
    public void begins(Run run) {
        snapshots = new Snapshots(known, run);
    }

    @Override
    public void isBorn(Proc process, Proc creator) {
        attempt(() -> snapshots().noteBirth(process, creator));
    }

    @Override
    public void runs(Proc process) {
        if (ran.isEmpty() && step.move() == space.start) {
            attempt(snapshots()::noteStart);
        }
        ran.add(process);
    }

    @Override
    public void uses(Channel channel) {
        snapshots().touch(channel);
    }

    @Override
    public boolean looksBefore(int number) {
        return false;
    }

    @Override
    public Number draw(Proc process, String site, double origin, double bound) {
        long key = nextDraw(process);
        attempt(() -> snapshots().choices(site, origin, bound).ifPresent(numbers -> choose(key, numbers, process)));
        return draws.get(key, origin, bound);
    }

    private void choose(long key, List<Double> numbers, Proc process) {
        arities.add(numbers.size());
        if (numbers.isEmpty() || arities.stream().reduce(1, Math::multiplyExact) > MOST_WAYS_TO_DRAW) {
            throw new Obstacle((numbers.isEmpty()
                            ? "a random number that matters has too many values to try"
                            : "one step draws random numbers that matter in too many ways to try")
                    + ", in process '" + process.name() + "'" + UserFrames.at(process.stack()));
        }
        int draw = choices.size();
        int choice = draw < step.draws().size() ? step.draws().get(draw) : random.nextInt(numbers.size());
        choices.add(Math.min(choice, numbers.size() - 1));
        draws.chosen().put(key, numbers.get(choices.getLast()));
    }

    @Override
    @Nullable
    ScheduleMove pick(List<ScheduleMove> moves, LongSupplier history) {
        var next = new AtomicReference<@Nullable ScheduleMove>();
        attempt(() -> next.set(learn() ? next(moves) : null));
        return next.get();
    }

    /** Code that the analysis cannot read costs the proof, but not the rest of the check. */
    private void attempt(Runnable work) {
        try {
            if (obstacle == null) {
                work.run();
            }
        } catch (Obstacle e) {
            obstacle = e.reason();
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            obstacle = "the search could not read the program's state (" + e
                    + Arrays.stream(e.getStackTrace())
                            .findFirst()
                            .map(frame -> " at " + frame)
                            .orElse("") + ")";
        }
    }

    private boolean learn() {
        ran.forEach(this::requireWoven);
        int[] after = snapshots().take(ran);
        if (known.isOutdated()) {
            return false;
        }
        int learnt = space.stepsLearnt();
        Set<Component> movers = ran.stream().map(snapshots()::componentOf).collect(Collectors.toSet());
        var made = new Step(step.move(), List.copyOf(choices));
        int[] next = space.learn(
                state, new Observation(made, arities, after, movers, snapshots().touched()));
        strayed = next == null;
        state = next == null ? state : next;
        for (Proc process : describes && !strayed ? ran : Set.<Proc>of()) {
            snapshots()
                    .componentOf(process)
                    .noteSource(
                            state, () -> UserFrames.usersLine(process.stack()).orElse(""));
        }
        knownSteps = space.stepsLearnt() > learnt || script.hasNext() ? 0 : knownSteps + 1;
        ran.clear();
        choices.clear();
        arities.clear();
        return !strayed;
    }

    /** A process with a thread is no obstacle if all that it does is to start the others, as a {@code main} may. */
    private void requireWoven(Proc process) {
        boolean onlyStarts =
                step.move() == space.start && process.isDeclared() && (process.hasEnded() || process.isJoining());
        if (!process.isWoven() && !onlyStarts) {
            throw new Obstacle("process '" + process.name() + "' "
                    + process.run().fallbacks().reasonOf(process)
                    + ", so it has a thread, and the search cannot read its variables");
        }
    }

    private @Nullable ScheduleMove next(List<ScheduleMove> moves) {
        List<Move> allowed = MoveRules.of(state, space);
        if (!Arrays.equals(
                allowed.stream().mapToLong(move -> move.id).sorted().toArray(),
                moves.stream().mapToLong(ScheduleMove::id).sorted().toArray())) {
            throw new Obstacle("the search and the kernel disagree on which moves are possible");
        }
        if (!script.hasNext() && (allowed.isEmpty() || stepsToGo-- <= 0 || knownSteps > patience)) {
            return null;
        }
        step = script.hasNext() ? script.next() : unknownOrAny(allowed);
        ScheduleMove move = Moves.withId(moves, step.move().id);
        if (move == null || !allowed.contains(step.move())) {
            strayed = true;
            return null;
        }
        if (describes) {
            step.move().words = Moves.tellWithoutValue(move);
        }
        if (move.objects().contains(ScheduleMove.EVERYTHING)) {
            space.learn(state, new Observation(step, List.of(), null, Set.of(), Set.of()));
            return null;
        }
        snapshots().beginStep(state, step.move());
        ran.addAll(move.processes());
        return move;
    }

    private Step unknownOrAny(List<Move> allowed) {
        int first = random.nextInt(allowed.size());
        for (int i = 0; i < allowed.size(); i++) {
            Move move = allowed.get((first + i) % allowed.size());
            List<Integer> way = move.outcomes.drawsToUnknown(state, space);
            if (way != null) {
                return new Step(move, way);
            }
        }
        return new Step(allowed.get(first), List.of());
    }

    private Snapshots snapshots() {
        return Objects.requireNonNull(snapshots);
    }
}
