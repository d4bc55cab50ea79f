package dev.fourlink.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.fourlink.Slow;
import dev.fourlink.csp.Alt;
import dev.fourlink.csp.BarrierEnd;
import dev.fourlink.csp.BarrierSpec;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Io;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import dev.fourlink.internal.explore.CheckTarget;
import dev.fourlink.internal.explore.ScheduleSearch;
import dev.fourlink.internal.explore.SearchResult;
import dev.fourlink.machine.Machine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.statistics.Statistics;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Guard;
import org.jcsp.lang.PoisonException;
import org.jcsp.lang.Poisonable;
import org.jcsp.lang.Skip;

/** The reductions lose nothing that a search of every interleaving finds. */
@PropertyDefaults(tries = 100, edgeCases = EdgeCasesMode.NONE)
class ReductionTest {
    private static final int PROCESSES = 3;
    private static final int CHANNELS = 3;

    @Property(seed = "5")
    void checkGivesTheVerdictOfAnUnreducedSearch(@ForAll long seed) {
        Network net = network(seed, false, ConcurrentHashMap.newKeySet());
        boolean proved = within(ScheduleSearch::exploreUnreduced, net) instanceof SearchResult.Proved;
        Statistics.label("free of deadlock")
                .collect(proved)
                .coverage(checker -> List.of(true, false)
                        .forEach(value -> checker.check(value).percentage(share -> share > 10)));
        assertThat(within(ScheduleSearch::exploreReduced, net) instanceof SearchResult.Proved)
                .isEqualTo(proved);
        assertThat(Checker.standard().check(net).verdict()).isEqualTo(proved ? Verdict.PROVED : Verdict.DEADLOCK);
    }

    /** With only daemons nothing is a deadlock, so both searches run to their end. */
    @Slow
    @Property(seed = "6")
    void theReducedSearchReachesEveryStateOfEveryProcess(@ForAll long seed) {
        Set<String> all = ConcurrentHashMap.newKeySet();
        Set<String> reduced = ConcurrentHashMap.newKeySet();
        Set<String> live = ConcurrentHashMap.newKeySet();
        assertThat(within(ScheduleSearch::exploreUnreduced, network(seed, true, all)))
                .isInstanceOf(SearchResult.Proved.class);
        assertThat(within(ScheduleSearch::exploreReduced, network(seed, true, reduced)))
                .isInstanceOf(SearchResult.Proved.class);
        assertThat(reduced).isEqualTo(all);
        Machine.live().run(network(seed, true, live));
        assertThat(live).isSubsetOf(all);
    }

    private static SearchResult within(Function<CheckTarget, ScheduleSearch.Report> search, Network net) {
        return assertTimeoutPreemptively(
                Duration.ofSeconds(50),
                () -> search.apply(CheckTarget.of(() -> net)).conclusion());
    }

    /** A few processes that each do a few random operations, and note all that they have seen after each. */
    private static Network network(long seed, boolean daemons, Set<String> states) {
        var random = new Random(seed);
        var net = new Network("small");
        BarrierSpec barrier = net.barrier("barrier");
        var lines = new ArrayList<Line>();
        for (int c = 0; c < CHANNELS; c++) {
            int writer = random.nextInt(PROCESSES);
            int reader = (writer + 1 + random.nextInt(PROCESSES - 1)) % PROCESSES;
            int third = 3 - writer - reader;
            int sharing = random.nextInt(5);
            ChanOptions options = ChanOptions.buffered(random.nextInt(3) == 0 ? 1 : 0);
            lines.add(new Line(
                    net.channel(
                            "c" + c,
                            sharing == 0 ? options.sharedWriters() : sharing == 1 ? options.sharedReaders() : options),
                    sharing == 0 ? List.of(writer, third) : List.of(writer),
                    sharing == 1 ? List.of(reader, third) : List.of(reader)));
        }
        for (int p = 0; p < PROCESSES; p++) {
            int self = p;
            long own = random.nextLong();
            Function<Io, CSProcess> factory =
                    io -> process(self, new Script(self, new Random(own), io, lines, barrier).steps(), states);
            if (daemons || (p > 0 && random.nextBoolean())) {
                net.daemon("p" + p, factory);
            } else {
                net.process("p" + p, factory);
            }
        }
        if (daemons) {
            net.process("keeper", _ -> () -> new Timer().sleep(Duration.ofMillis(2)));
        }
        return net;
    }

    private static CSProcess process(int self, List<IntUnaryOperator> steps, Set<String> states) {
        return () -> {
            var seen = new StringBuilder("p" + self);
            int last = 0;
            for (IntUnaryOperator step : steps) {
                try {
                    last = step.applyAsInt(last);
                } catch (PoisonException e) {
                    last = -1;
                }
                Cpu.work(Duration.ZERO); // unwinds, if it was the end of the run that released us
                states.add(seen.append(' ').append(last).toString());
            }
        };
    }

    private record Line(Chan<Integer> channel, List<Integer> writers, List<Integer> readers) {}

    private static final class Script {
        private final Random random;
        private final List<IntUnaryOperator> plain = new ArrayList<>();
        private final List<IntUnaryOperator> rare = new ArrayList<>();
        private final List<Guard> guards =
                new ArrayList<>(List.of(new Skip(), new Timer().setTimeout(Duration.ofNanos(50_000))));
        private final List<IntUnaryOperator> afterGuard = new ArrayList<>(List.of(_ -> 0, _ -> 0));

        Script(int self, Random random, Io io, List<Line> lines, BarrierSpec barrier) {
            this.random = random;
            for (Line line : lines) {
                if (line.writers.contains(self)) {
                    AltingChannelOutput<Integer> out = io.out(line.channel);
                    add(line.writers.size() == 1 ? out : null, last -> {
                        out.write(Math.floorMod(last + self, 2));
                        return 0;
                    });
                    rare.add(poisoning(out));
                }
                if (line.readers.contains(self)) {
                    AltingChannelInput<Integer> in = io.in(line.channel);
                    add(line.readers.size() == 1 ? in : null, _ -> in.read());
                    rare.add(poisoning(in));
                    rare.add(_ -> in.pending() ? 1 : 0);
                    rare.add(_ -> {
                        int value = in.startRead();
                        in.endRead();
                        return value;
                    });
                }
            }
            if (random.nextInt(3) == 0) {
                BarrierEnd end = io.enroll(barrier);
                guards.add(end);
                afterGuard.add(_ -> 0);
                plain.add(_ -> new Alt(end).priSelect());
            }
        }

        private static IntUnaryOperator poisoning(Poisonable end) {
            return _ -> {
                end.poison(1);
                return 0;
            };
        }

        private void add(Guard guard, IntUnaryOperator operation) {
            plain.add(operation);
            if (guard != null) {
                guards.add(guard);
                afterGuard.add(operation);
            }
        }

        List<IntUnaryOperator> steps() {
            var steps = new ArrayList<IntUnaryOperator>();
            for (int i = 2 + random.nextInt(2); i > 0; i--) {
                int kind = random.nextInt(10);
                List<IntUnaryOperator> choices = kind < 4 ? plain : kind < 6 ? rare : List.of();
                steps.add(choices.isEmpty() ? choice() : choices.get(random.nextInt(choices.size())));
            }
            return steps;
        }

        private IntUnaryOperator choice() {
            int[] picked = random.ints(2 + random.nextInt(2), 0, guards.size()).toArray();
            var alt = new Alt(Arrays.stream(picked).mapToObj(guards::get).toList());
            return last -> {
                int chosen = alt.priSelect();
                return 10 * chosen + afterGuard.get(picked[chosen]).applyAsInt(last);
            };
        }
    }
}
