package plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Channel;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.One2OneChannelInt;
import org.jcsp.lang.Parallel;
import org.jcsp.lang.PriParallel;
import org.jcsp.lang.ProcessManager;
import org.jcsp.lang.Sequence;
import org.jcsp.lang.Skip;

/** The methods of {@code Parallel}, {@code PriParallel}, {@code Sequence} and {@code ProcessManager}. */
final class Compositions {
    private Compositions() {}

    static Object changedBetweenRuns() {
        var counts = new int[4];
        CSProcess[] counters = IntStream.range(0, 4)
                .<CSProcess>mapToObj(i -> () -> counts[i]++)
                .toArray(CSProcess[]::new);
        var parallel = new Parallel(new CSProcess[][] {{counters[0]}, null, {counters[1]}});
        var sequence = new Sequence();
        var seen = new ArrayList<Object>();
        for (Runnable change : List.<Runnable>of(
                () -> sequence.addProcess(counters),
                () -> parallel.addProcess(counters[2]),
                () -> parallel.insertProcessAt(counters[3], 0),
                parallel::releaseAllThreads,
                () -> parallel.removeProcess(counters[1]),
                () -> sequence.removeProcess(counters[0]),
                parallel::removeAllProcesses,
                sequence::removeAllProcesses,
                () -> sequence.addProcess(counters[1]),
                () -> parallel.addProcess(counters))) {
            change.run();
            parallel.run();
            sequence.run();
            seen.add(parallel.getNumberProcesses() + Arrays.toString(counts));
        }
        return seen;
    }

    static Object priorities() {
        var seen = new int[8];
        IntFunction<CSProcess> noting = i -> () -> seen[i] = PriParallel.getPriority();
        var manager = new ProcessManager(() -> {
            noting.apply(0).run();
            PriParallel.setPriority(8);
            var ranked = new PriParallel();
            Stream.of(4, 3, 2, 1).forEach(i -> ranked.insertProcessAt(noting.apply(i), 0));
            ranked.run();
            Probe.together(noting.apply(5), new Skip());
            var inner = new ProcessManager(noting.apply(6));
            seen[7] = inner.getPriority();
            inner.setPriority(2);
            inner.run();
            seen[7] = 100 * seen[7] + Thread.currentThread().getPriority();
        });
        manager.start(3);
        manager.join();
        return List.of(
                Arrays.toString(seen),
                Probe.outcomeOf(() -> PriParallel.setPriority(11)),
                Probe.outcomeOf(manager::start));
    }

    static Object poisonEndsOnlyItsProcess() {
        One2OneChannelInt channel = Channel.one2oneInt(0);
        channel.in().poison(1);
        Parallel.setUncaughtExceptionDisplay(false);
        Parallel.setUncaughtErrorDisplay(false);
        Object outcome = Probe.outcomeOf(
                () -> Probe.together(channel.in()::read, () -> channel.out().write(1)));
        Parallel.setUncaughtExceptionDisplay(true);
        Parallel.setUncaughtErrorDisplay(true);
        return outcome;
    }

    /** On JCSP alone it stops every process of the JVM, so it is the last program of all. */
    static Object destruction() {
        Probe doomed = Probe.waiting(Channel.one2one().in()::read);
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        Parallel.setUncaughtErrorDisplay(false);
        Parallel.destroy();
        System.setOut(out);
        Object stopped = doomed.result();
        Parallel.resetDestroy();
        One2OneChannel<String> channel = Channel.one2one();
        Probe later = Probe.waiting(channel.in()::read);
        channel.out().write("again");
        return List.of(stopped, later.result());
    }
}
