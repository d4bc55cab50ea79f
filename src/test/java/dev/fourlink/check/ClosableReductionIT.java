package dev.fourlink.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.fourlink.NeedsWeaving;
import dev.fourlink.Slow;
import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.ChannelClosedException;
import dev.fourlink.csp.Choice;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import dev.fourlink.internal.explore.CheckTarget;
import dev.fourlink.internal.explore.ScheduleSearch;
import dev.fourlink.internal.explore.SearchOptions;
import dev.fourlink.internal.explore.SearchResult;
import java.time.Duration;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.jcsp.lang.Skip;

/** With closing, attempts and shared guards too, each search finds just what one of every interleaving does. */
@Slow
@PropertyDefaults(tries = 30, edgeCases = EdgeCasesMode.NONE)
class ClosableReductionIT {
    private static final int KINDS_OF_STEP = 9;

    @Property(seed = "7")
    void theReducedSearchOfHistoriesAgrees(@ForAll long seed) {
        assertAgrees(seed, ScheduleSearch::exploreReduced);
    }

    @NeedsWeaving
    @Property(seed = "8")
    void theSearchOfStatesAgrees(@ForAll long seed) {
        assertAgrees(
                seed,
                target -> ScheduleSearch.exploreStates(target, new SearchOptions(1, Duration.ofSeconds(40)), true));
    }

    private static void assertAgrees(long seed, Function<CheckTarget, ScheduleSearch.Report> search) {
        assertTimeoutPreemptively(Duration.ofSeconds(100), () -> {
            CheckTarget target = CheckTarget.of(() -> network(seed));
            SearchResult expected = ScheduleSearch.exploreUnreduced(target).conclusion();
            ScheduleSearch.Report report = search.apply(target);
            assertThat(report.conclusion()).as("%s", report).isInstanceOf(expected.getClass());
        });
    }

    /** Three processes make two random steps each at one channel. One fails if its steps give a certain result. */
    private static Network network(long seed) {
        var random = new Random(seed);
        var net = new Network("small");
        boolean twoWriters = random.nextBoolean();
        ChanOptions options = ChanOptions.buffered(random.nextInt(2));
        options = twoWriters || random.nextBoolean() ? options.sharedWriters() : options;
        options = !twoWriters || random.nextBoolean() ? options.sharedReaders() : options;
        Chan<Integer> channel = net.channel("c", options);
        int judge = random.nextInt(3);
        for (int p = 0; p < 3; p++) {
            int first = random.nextInt(KINDS_OF_STEP);
            int second = p == judge || random.nextBoolean() ? random.nextInt(KINDS_OF_STEP) : KINDS_OF_STEP;
            int forbidden = p == judge ? random.nextInt(9) : -1;
            if (p == 0 || (p == 1 && twoWriters)) {
                net.writer("p" + p, channel, out -> judge(3 * step(out, first) + step(out, second), forbidden));
            } else {
                net.reader("p" + p, channel, in -> judge(3 * step(in, first) + step(in, second), forbidden));
            }
        }
        return net;
    }

    private static void judge(int seen, int forbidden) {
        if (seen == forbidden) {
            throw new IllegalStateException();
        }
    }

    /** Gives 1 for success, 0 for an attempt that failed, and 2 for a closed channel. */
    private static int step(Sender<Integer> out, int kind) {
        try {
            switch (kind) {
                case 0, 1 -> out.write(1);
                case 2 -> {
                    return out.tryWrite(1) ? 1 : 0;
                }
                case 3, 4 -> {
                    return out.tryWrite(1, Duration.ofSeconds(1)) ? 1 : 0;
                }
                case 5, 6 -> {
                    return new Alt(out, new Skip()).priSelect();
                }
                case 7 -> new Choice().onWrite(out, () -> 1, () -> {}).select();
                case 8 -> out.close();
                default -> {}
            }
            return 1;
        } catch (ChannelClosedException e) {
            return 2;
        }
    }

    private static int step(Receiver<Integer> in, int kind) {
        try {
            switch (kind) {
                case 0, 1 -> in.read();
                case 2 -> {
                    return in.tryRead().orElse(0);
                }
                case 3, 4 -> {
                    return in.tryRead(Duration.ofSeconds(1)).orElse(0);
                }
                case 5, 6 -> {
                    return new Alt(in, new Skip()).priSelect();
                }
                case 7 -> {
                    return new Choice().onRead(in, _ -> {}).select() ? 1 : 2;
                }
                case 8 -> in.close();
                default -> {}
            }
            return 1;
        } catch (ChannelClosedException e) {
            return 2;
        }
    }
}
