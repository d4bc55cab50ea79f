package plain;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.Barrier;
import org.jcsp.lang.Bucket;
import org.jcsp.lang.CSTimer;
import org.jcsp.lang.Channel;
import org.jcsp.lang.Guard;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.ProcessManager;
import org.jcsp.lang.Skip;
import org.jcsp.lang.Stop;
import org.jcsp.util.Buffer;

/** What an interrupt does to each kind of wait, and to a {@code Parallel}. */
@SuppressWarnings("deprecation") // such methods must work too
final class Interrupts {
    private Interrupts() {}

    private static List<Runnable> endlessWaits() {
        One2OneChannel<Integer> full = Channel.one2one(new Buffer<>(1));
        full.out().write(0);
        return List.of(
                () -> Channel.one2one().in().read(),
                () -> Channel.one2one().in().startRead(),
                () -> Channel.one2one().out().write(1),
                () -> Channel.any2anyInt().in().read(),
                () -> Channel.any2anyInt(3).out().write(1),
                () -> Channel.one2one(new Buffer<>(1)).in().read(),
                () -> full.out().write(1),
                () -> new Alternative(new Guard[] {Channel.one2one().in(), new Stop()}).select(),
                () -> new Barrier(2).sync(),
                () -> new Bucket().fallInto(),
                () -> new Stop().run(),
                () -> {
                    var endless = new ProcessManager(() -> Probe.outcomeOf(new Stop()::run));
                    endless.start();
                    endless.join();
                });
    }

    /** By the manager, by the thread, and before the wait. Each clears the flag. */
    static Object ofEveryWait() {
        var seen = new ArrayList<Object>();
        for (Consumer<Probe> way : List.<Consumer<Probe>>of(
                probe -> probe.manager.stop(), probe -> probe.thread().interrupt())) {
            for (Runnable wait : endlessWaits()) {
                Probe probe = Probe.waiting(() -> Probe.outcomeOf(wait) + " " + Thread.interrupted());
                way.accept(probe);
                seen.add(probe.result());
            }
        }
        endlessWaits().forEach(wait -> seen.add(alreadyInterrupted(wait)));
        return seen;
    }

    static Object ofWhatNeedNotWait() {
        One2OneChannel<Integer> buffered = Channel.one2one(new Buffer<>(2), 0);
        var timer = new CSTimer();
        return Stream.<Runnable>of(
                        () -> buffered.out().write(1),
                        buffered.in()::pending,
                        () -> new Alternative(new Guard[] {buffered.in()}).select(),
                        buffered.in()::read,
                        () -> buffered.out().poison(1),
                        buffered.in()::read,
                        () -> new Alternative(new Guard[] {new Stop(), new Skip()}).priSelect(),
                        new Barrier(1)::sync,
                        new Bucket()::flush,
                        () -> timer.sleep(0),
                        () -> timer.after(0),
                        () -> timer.sleep(1000),
                        new ProcessManager(new Skip())::join)
                .map(Interrupts::alreadyInterrupted)
                .toList();
    }

    static Object ofARendezvousWhosePartnerWaits() {
        One2OneChannel<String> there = Channel.one2one();
        One2OneChannel<String> back = Channel.one2one();
        Probe reader = Probe.waiting(there.in()::read);
        Probe writer = Probe.waitingTo(() -> back.out().write("b"));
        return List.of(
                alreadyInterrupted(() -> there.out().write("a")),
                reader.result(),
                alreadyInterrupted(back.in()::read),
                writer.result());
    }

    static Object thatTheProcessHandles() {
        One2OneChannel<String> channel = Channel.one2one();
        var manager = new ProcessManager(() -> {
            while (!Thread.interrupted()) {
                Probe.outcomeOf(new Bucket()::holding);
            }
            channel.out().write("bye");
        });
        manager.start();
        manager.interrupt();
        return channel.in().read();
    }

    static Object beforeTheStart() {
        var seen = new ArrayList<Object>();
        var manager = new ProcessManager(() -> seen.add(Probe.outcomeOf(new Stop()::run)));
        manager.interrupt();
        manager.start();
        manager.join();
        return seen;
    }

    /** It goes to the last process. If that dies of it the others get one too, and the Parallel returns as usual. */
    static Object ofAParallel() {
        var seen = new ArrayList<Object>();
        for (boolean handled : new boolean[] {false, true}) {
            One2OneChannel<String> channel = Channel.one2one();
            var first = new AtomicReference<Thread>();
            var last = new AtomicReference<Thread>();
            Probe parent = Probe.waitingTo(() -> Probe.together(
                    () -> {
                        first.set(Thread.currentThread());
                        seen.add(Probe.outcome(channel.in()::read));
                    },
                    () -> {
                        last.set(Thread.currentThread());
                        if (handled) {
                            channel.out().write("last saw " + Probe.outcomeOf(new Stop()::run));
                        } else {
                            new Stop().run();
                        }
                    }));
            Probe.awaitWait(first::get);
            Probe.awaitWait(last::get);
            parent.manager.interrupt();
            seen.add(parent.result());
        }
        return seen;
    }

    private static Object alreadyInterrupted(Runnable deed) {
        Thread.currentThread().interrupt();
        return Probe.outcomeOf(deed) + " " + Thread.interrupted();
    }
}
