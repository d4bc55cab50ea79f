package dev.fourlink.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.fourlink.Machines;
import dev.fourlink.Slow;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.engine.run.Checkpoints;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Job;
import dev.fourlink.model.Model;
import dev.fourlink.model.Node;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

/** A run that resumes from any snapshot, on any machine, ends with the sequential result. */
class SnapshotsTest {
    private static final Checkpoints.Schedule EVERY_POLL = new Checkpoints.Schedule(1, Long.MAX_VALUE);

    /** Sends every third job on, with the two before it. */
    private static final class Batcher implements Node.Resumable<List<Job>> {
        private final List<Job> held = new ArrayList<>();

        @Override
        public void arrive(Job job, Context context) {
            held.add(job);
            if (held.size() == 3) {
                held.forEach(
                        each -> context.sendAfter(each, context.random("delay").nextDouble()));
                held.clear();
            }
        }

        @Override
        public List<Job> save() {
            return held;
        }

        @Override
        public void restore(List<Job> state, Context context) {
            held.addAll(state);
        }
    }

    @Provide
    Arbitrary<Machine> grids() {
        return Machines.placedAtRandom();
    }

    private static Result run(
            Model model,
            Machine machine,
            Checkpoints.Schedule schedule,
            List<ByteString> from,
            Consumer<Checkpoints.Piece> pieces) {
        var checkpoints = new Checkpoints(schedule, SnapshotsTest.class.getClassLoader(), from, pieces);
        return assertTimeoutPreemptively(
                Duration.ofSeconds(60),
                () -> Simulation.of(model)
                        .withProtocol(Protocol.DMP)
                        .withMachine(machine)
                        .run(engine -> engine.with(checkpoints), machine::run));
    }

    private static List<List<ByteString>> snapshots(Model model, Machine machine, Checkpoints.Schedule schedule) {
        var pieces = new ConcurrentLinkedQueue<Checkpoints.Piece>();
        assertSequential(model, run(model, machine, schedule, List.of(), pieces::add));
        return pieces.stream()
                .collect(Collectors.groupingBy(Checkpoints.Piece::poll, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(poll -> poll.size() == poll.getFirst().pieces())
                .map(poll -> poll.stream().map(Checkpoints.Piece::bytes).toList())
                .toList();
    }

    private static void assertSequential(Model model, Result result) {
        Result expected = Simulation.of(model).withProtocol(Protocol.SEQUENTIAL).run();
        assertThat(Models.findings(result)).isEqualTo(Models.findings(expected));
        assertThat(Models.findingsOfJobs(result)).isEqualTo(Models.findingsOfJobs(expected));
    }

    @Slow
    @Property(seed = "1993", tries = 60, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
    void anySnapshotLeadsToTheSequentialResult(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 8) int size,
            @ForAll("grids") Machine first,
            @ForAll("grids") Machine second) {
        Model model = seed % 2 == 0 ? RandomModels.any(seed, size) : RandomQueues.any(seed, size);
        List<List<ByteString>> snapshots = snapshots(model, seed % 3 == 0 ? Machine.live() : first, EVERY_POLL);
        Statistics.label("outcome")
                .collect(snapshots.isEmpty())
                .coverage(checker -> checker.check(false).percentage(share -> share > 50));
        if (!snapshots.isEmpty()) {
            assertSequential(
                    model,
                    run(model, second, EVERY_POLL, snapshots.get(new Random(seed).nextInt(snapshots.size())), _ -> {}));
        }
    }

    @Test
    void aResumableNodesSnapshotsDoNotGrowWithTheRun() {
        Model model = Models.model(
                400,
                NodeSpec.server("cpu", Distribution.exponential(1)).jobs(4).to("batcher"),
                NodeSpec.custom("batcher", Batcher::new).to("cpu"));
        List<List<ByteString>> snapshots =
                snapshots(model, Machine.virtual(Grid.line(2), Chip.T414), new Checkpoints.Schedule(5, Long.MAX_VALUE));
        assertThat(snapshots).hasSizeGreaterThan(3).allSatisfy(snapshot -> {
            assertThat(snapshot.stream().mapToInt(piece -> piece.array().length).sum())
                    .isLessThan(2000);
            assertSequential(model, run(model, Machine.live(), EVERY_POLL, snapshot, _ -> {}));
        });
    }

    @Test
    void aSnapshotRemembersHowManyServicesHaveOverlapped() {
        // All four jobs are served at once only at the start, and after that they take turns at the cpu.
        Model model = Models.model(
                400,
                NodeSpec.custom("lines", () -> (job, context) -> context.serve(job, context.now(), 0.25))
                        .jobs(4)
                        .to("cpu"),
                NodeSpec.server("cpu", Distribution.constant(1)).to(Route.sequence("lines", "disk")),
                NodeSpec.server("disk", Distribution.constant(0.5)).to("lines"));
        List<List<ByteString>> snapshots = snapshots(model, Machine.virtual(Grid.line(2), Chip.T414), EVERY_POLL);
        Result resumed = run(model, Machine.live(), EVERY_POLL, snapshots.getLast(), _ -> {});
        assertSequential(model, resumed);
        assertThat(Models.node(resumed, "lines").utilization().orElseThrow()).isBetween(0.06, 0.065);
    }

    @Test
    void aModelThatNeverPollsHasSnapshotsByTheClock() {
        Model model = Models.model(
                300,
                NodeSpec.source("door", Distribution.exponential(1)).to("desk"),
                NodeSpec.server("desk", Distribution.exponential(0.5)).to(Model.EXIT));
        List<List<ByteString>> snapshots =
                snapshots(model, Machine.live(), new Checkpoints.Schedule(Integer.MAX_VALUE, 1));
        assertThat(snapshots).isNotEmpty();
        assertSequential(model, run(model, Machine.live(), EVERY_POLL, snapshots.getLast(), _ -> {}));
    }
}
