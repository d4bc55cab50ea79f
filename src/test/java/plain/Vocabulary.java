package plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingBarrier;
import org.jcsp.lang.Any2AnyCallChannel;
import org.jcsp.lang.Any2OneCallChannel;
import org.jcsp.lang.Any2OneChannel;
import org.jcsp.lang.Barrier;
import org.jcsp.lang.Bucket;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.CSTimer;
import org.jcsp.lang.Channel;
import org.jcsp.lang.Crew;
import org.jcsp.lang.Guard;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.One2OneChannelSymmetric;
import org.jcsp.lang.Parallel;
import org.jcsp.lang.PoisonException;
import org.jcsp.lang.ProcessInterruptedException;
import org.jcsp.lang.ProcessManager;
import org.jcsp.lang.Skip;
import org.jcsp.util.Buffer;
import org.jcsp.util.ChannelDataStore;
import org.jcsp.util.OverFlowingBuffer;
import org.jcsp.util.OverWriteOldestBuffer;
import org.jcsp.util.OverWritingBuffer;

/** Small determinate programs, one for each of JCSP's means of synchronisation. */
final class Vocabulary {
    private Vocabulary() {}

    static void parallel(int count, IntConsumer body) {
        new Parallel(IntStream.range(0, count)
                        .<CSProcess>mapToObj(i -> () -> body.accept(i))
                        .toArray(CSProcess[]::new))
                .run();
    }

    static Object lossyBuffers() {
        var seen = new ArrayList<Integer>();
        for (ChannelDataStore<Integer> store : List.<ChannelDataStore<Integer>>of(
                new OverWritingBuffer<>(2), new OverWriteOldestBuffer<>(2), new OverFlowingBuffer<>(2))) {
            One2OneChannel<Integer> channel = Channel.one2one(store);
            IntStream.range(0, 5).forEach(channel.out()::write);
            while (channel.in().pending()) {
                seen.add(channel.in().read());
            }
        }
        return seen;
    }

    static Object poison() {
        var seen = new ArrayList<Object>();
        One2OneChannel<Integer> channel = Channel.one2one(new Buffer<>(3), 5);
        One2OneChannel<Integer> immune = Channel.one2one(new Buffer<>(1));
        immune.out().poison(100);
        immune.out().write(7);
        seen.add(immune.in().read());
        channel.out().poison(5);
        IntStream.range(0, 3).forEach(channel.out()::write);
        channel.out().poison(6);
        try {
            while (true) {
                seen.add(channel.in().read());
            }
        } catch (PoisonException e) {
            seen.add("poison " + e.getStrength());
        }
        return seen;
    }

    static Object poisonThroughAChain() {
        One2OneChannel<Object>[] chain = Channel.one2oneArray(3, 0);
        var strengths = new int[4];
        parallel(4, i -> {
            try {
                if (i == 0) {
                    chain[0].out().poison(9);
                } else {
                    new Alternative(new Guard[] {chain[i - 1].in()}).select();
                    chain[i - 1].in().read();
                }
            } catch (PoisonException e) {
                strengths[i] = e.getStrength();
                if (i < 3) {
                    chain[i].out().poison(e.getStrength() + 1);
                }
            }
        });
        return Arrays.toString(strengths);
    }

    static Object timers() {
        var timer = new CSTimer();
        One2OneChannel<Object> silent = Channel.one2one();
        long start = timer.read();
        timer.sleep(20);
        timer.after(start + 40);
        timer.setAlarm(start + 80);
        int chosen = new Alternative(new Guard[] {silent.in(), timer}).priSelect();
        return List.of(
                chosen, timer.read() - start >= 70, new Alternative(new Guard[] {silent.in(), new Skip()}).priSelect());
    }

    static Object barrierWithResignation() {
        var barrier = new Barrier();
        var phases = new int[4];
        var sums = new ArrayList<Integer>();
        IntStream.range(0, 4).forEach(_ -> barrier.enroll());
        parallel(4, i -> {
            for (int phase = 0; phase <= i; phase++) {
                phases[i]++;
                barrier.sync();
                if (i == 3) {
                    sums.add(Arrays.stream(phases).sum());
                }
                barrier.sync();
            }
            barrier.resign();
        });
        return sums;
    }

    static Object altingBarrier() {
        AltingBarrier[] ends = AltingBarrier.create(3);
        One2OneChannel<Integer> pokes = Channel.one2one();
        var seen = new ArrayList<Object>();
        parallel(3, i -> {
            if (i == 0) {
                var alt = new Alternative(new Guard[] {ends[0], pokes.in()});
                for (int step = 0; step < 6; step++) {
                    seen.add(alt.priSelect() == 0 ? "sync" : pokes.in().read());
                }
                return;
            }
            for (int round = 0; round < (i == 1 ? 3 : 1); round++) {
                if (i == 1) {
                    pokes.out().write(round);
                }
                ends[i].sync();
            }
            ends[i].resign();
        });
        return seen;
    }

    static Object symmetricChannels() {
        One2OneChannelSymmetric<Integer> channel = Channel.one2oneSymmetric();
        One2OneChannel<Integer> silent = Channel.one2one();
        One2OneChannel<Integer> mute = Channel.one2one();
        var seen = new ArrayList<Integer>();
        parallel(2, i -> {
            var alt = new Alternative(
                    i == 0 ? new Guard[] {silent.in(), channel.out()} : new Guard[] {mute.in(), channel.in()});
            for (int n = 0; n < 20; n++) {
                int chosen = alt.fairSelect();
                if (i == 0) {
                    channel.out().write(n + chosen);
                } else {
                    seen.add(channel.in().read() * chosen);
                }
            }
        });
        return seen;
    }

    static Object bucket() {
        var bucket = new Bucket();
        var flushed = new int[1];
        parallel(4, i -> {
            if (i > 0) {
                bucket.fallInto();
                return;
            }
            while (bucket.holding() < 3) {
                new CSTimer().sleep(1);
            }
            flushed[0] = bucket.flush();
        });
        return List.of(flushed[0], bucket.holding());
    }

    static Object crew(int writers) {
        var total = new int[1];
        var crew = new Crew(total);
        Any2OneChannel<Boolean> even = Channel.any2one(new Buffer<>(99));
        parallel(writers + 2, i -> {
            for (int n = 0; n < 5; n++) {
                if (i < writers) {
                    crew.startWrite();
                    int odd = ++total[0];
                    new CSTimer().sleep(1);
                    total[0] = odd + 1;
                    crew.endWrite();
                } else {
                    crew.startRead();
                    even.out().write(total[0] % 2 == 0);
                    crew.endRead();
                }
            }
        });
        return List.of(total[0], IntStream.range(0, 10).allMatch(_ -> even.in().read()));
    }

    private static final class Doubler implements CSProcess {
        int calls;

        @Override
        public void run() {}
    }

    @SuppressWarnings("serial")
    private static final class ToOne extends Any2OneCallChannel {
        int twice(int n) {
            join();
            ((Doubler) server).calls++;
            selected = 7;
            fork();
            return 2 * n;
        }
    }

    @SuppressWarnings("serial")
    private static final class ToAny extends Any2AnyCallChannel {
        void call() {
            join();
            ((Doubler) server).calls++;
            fork();
        }
    }

    static Object callChannels(int callers) {
        var toOne = new ToOne();
        var toAny = new ToAny();
        var servers = List.of(new Doubler(), new Doubler());
        var results = new int[4];
        parallel(2 + callers, i -> {
            if (i == 0) {
                var alt = new Alternative(new Guard[] {toOne});
                results[0] = alt.select() + toOne.accept(servers.get(0)) + alt.select() + toOne.accept(servers.get(0));
            }
            if (i < 2) {
                toAny.accept(servers.get(i));
            } else {
                for (int call = i; call < results.length; call += callers) {
                    results[call] = toOne.twice(call);
                    toAny.call();
                }
            }
        });
        return List.of(Arrays.toString(results), servers.get(0).calls, servers.get(1).calls);
    }

    static Object stoppingAManagedProcess() {
        One2OneChannel<String> channel = Channel.one2one();
        var seen = new ArrayList<String>();
        var manager = new ProcessManager(() -> {
            try {
                while (true) {
                    seen.add(channel.in().read());
                }
            } catch (ProcessInterruptedException e) {
                seen.add("stopped");
            }
        });
        manager.start(ProcessManager.PRIORITY_MAX);
        channel.out().write("hello");
        manager.interrupt();
        manager.join();
        return seen;
    }
}
