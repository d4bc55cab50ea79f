package dev.fourlink.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.fourlink.BadInputException;
import dev.fourlink.Processes;
import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.ChannelClosedException;
import dev.fourlink.csp.Choice;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.ProcessSpec;
import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.ReplyChannel;
import dev.fourlink.csp.Sender;
import dev.fourlink.csp.Spawn;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunningTest {
    private static final Duration MANY_PATROLS = Duration.ofMillis(300);

    private final Network net = new Network("test");

    private Chan<Integer> input(int capacity) {
        Chan<Integer> jobs = net.channel("jobs", ChanOptions.buffered(capacity));
        net.input(jobs);
        return jobs;
    }

    private Chan<Integer> output(int capacity) {
        Chan<Integer> results = net.channel("results", ChanOptions.buffered(capacity));
        net.output(results);
        return results;
    }

    private static void pass(Receiver<Integer> in, Sender<Integer> out) {
        for (int value : in) {
            out.write(value);
        }
    }

    private static void stall(Receiver<Integer> unused) {
        Processes.ticker().run();
    }

    /** Returns once the thread is waiting in the task. */
    private static CompletableFuture<Throwable> blockedIn(ThrowingCallable task, Consumer<Thread> then) {
        var thrown = new CompletableFuture<Throwable>();
        Thread thread = Thread.ofPlatform().start(() -> {
            Throwable caught = catchThrowable(task);
            thrown.complete(Thread.currentThread().isInterrupted() ? new Exception("flag kept", caught) : caught);
        });
        while (thread.getState() != Thread.State.WAITING && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
        }
        then.accept(thread);
        return thrown;
    }

    @Test
    void everyValueIsDeliveredEvenAfterTheRunHasEnded() {
        Chan<Integer> jobs = input(0);
        Chan<Integer> results = output(8);
        net.process("worker", jobs, results, RunningTest::pass);
        try (Running running = Machine.live().start(net)) {
            try (Sender<Integer> out = running.sender(jobs)) {
                List.of(1, 2, 3).forEach(out::write);
            }
            assertThat(running.join().wasStopped()).isFalse();
            Receiver<Integer> in = running.receiver(results);
            assertThat(in.tryRead()).contains(1);
            var rest = new ArrayList<Integer>();
            in.forEach(rest::add);
            assertThat(rest).containsExactly(2, 3);
            assertThatThrownBy(in::tryRead).isInstanceOf(ChannelClosedException.class);
            assertThatThrownBy(() -> running.sender(jobs).write(4)).isInstanceOf(ChannelClosedException.class);
            assertThat(running.outcome()).isCompleted();
        }
    }

    /** The second daemon has JCSP's kind of ends, so it never hears of the closing, and is idle at the end. */
    @Test
    void daemonsRunWhileAnInputIsOpenAndThenPassOnWhatIsLeft() {
        Chan<Integer> jobs = input(4);
        Chan<Integer> middle = net.channel("middle", ChanOptions.buffered(4));
        Chan<Integer> results = output(0);
        net.daemon("first", Processes.between(jobs, middle, RunningTest::passForEver));
        net.daemon("second", Processes.between(middle, results, RunningTest::passForEver));
        net.daemon("ticker", _ -> Processes.ticker());
        try (Running running = Machine.live().start(net)) {
            assertThat(running.join(MANY_PATROLS)).isEmpty();
            assertThat(running.waiting()).anyMatch(wait -> wait.toString().contains("to read from jobs"));
            List.of(1, 2, 3).forEach(running.sender(jobs)::write);
            running.sender(jobs).close();
            assertThat(running.join(MANY_PATROLS)).isEmpty();
            var got = new ArrayList<Integer>();
            running.receiver(results).forEach(got::add);
            assertThat(got).containsExactly(1, 2, 3);
            assertThat(running.join().wasStopped()).isFalse();
        }
    }

    private static void passForEver(ChannelInput<Integer> in, ChannelOutput<Integer> out) {
        while (true) {
            out.write(in.read());
        }
    }

    /** The worker closes its sender before the kernel has heard of the failure, and the relay passes that on. */
    @RepeatedTest(20)
    void aFailureReachesTheReaderAndNotANormalEnd() {
        Chan<Integer> middle = net.channel("middle");
        Chan<Integer> results = output(4);
        var bug = new ArithmeticException("bug");
        net.writer("worker", middle, out -> {
            try (out) {
                out.write(1);
                throw bug;
            }
        });
        net.process("relay", middle, results, RunningTest::pass);
        try (Running running = Machine.live().start(net)) {
            assertThatThrownBy(() -> running.receiver(results).forEach(_ -> {}))
                    .isInstanceOf(ProcessFailedException.class)
                    .cause()
                    .isSameAs(bug);
        }
    }

    @Test
    void closeThrowsAFailureThatNobodyHasSeen() {
        var failing = new CountDownLatch(1);
        net.process("worker", _ -> () -> {
            throw new IllegalStateException("bug");
        });
        net.daemon("witness", _ -> () -> {
            try {
                Processes.ticker().run();
            } finally {
                failing.countDown();
            }
        });
        Running running = Machine.live().start(net);
        assertThatThrownBy(() -> {
                    try (running) {
                        failing.await();
                    }
                })
                .isInstanceOf(ProcessFailedException.class);
        running.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStuckSetInsideReachesAWriterThatWaitsForIt(boolean daemons) {
        Chan<Integer> jobs = input(1);
        Chan<Integer> there = net.channel("there");
        Chan<Integer> back = net.channel("back");
        ProcessSpec server = net.process("server", io -> {
            Receiver<Integer> in = io.receiver(jobs);
            Sender<Integer> out = io.sender(there);
            io.receiver(back);
            return () -> pass(in, out);
        });
        ProcessSpec helper = net.process("helper", there, back, (_, out) -> out.write(0));
        if (daemons) {
            List.of(server, helper).forEach(ProcessSpec::asDaemon);
        }
        try (Running running = Machine.live().start(net)) {
            assertThatThrownBy(() -> List.of(1, 2, 3).forEach(running.sender(jobs)::write))
                    .isInstanceOf(DeadlockException.class)
                    .hasMessageContainingAll("server (RunningTest.java:", "waits to write on there");
            assertThatThrownBy(running::join).isInstanceOf(DeadlockException.class);
        }
    }

    @Test
    void aProcessThatWaitsForASlowApplicationsReplyIsNoDeadlock() {
        Chan<Sender<Integer>> questions = net.channel("questions", ChanOptions.buffered(1));
        net.output(questions);
        var answer = new CompletableFuture<Integer>();
        net.writer("asker", questions, out -> {
            ReplyChannel<Integer> reply = Spawn.replyChannel();
            out.write(reply.sender());
            answer.complete(reply.receiver().read());
        });
        try (Running running = Machine.live().start(net)) {
            assertThat(running.join(MANY_PATROLS)).isEmpty();
            running.receiver(questions).read().write(42);
            running.join();
            assertThat(answer).isCompletedWithValue(42);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void anInterruptedThreadKeepsItsFlagAndDeliversNothing(int capacity) {
        Chan<Integer> queue = input(capacity);
        net.output(queue);
        try (Running running = Machine.live().start(net)) {
            Sender<Integer> out = running.sender(queue);
            Receiver<Integer> in = running.receiver(queue);
            assertInterrupted(in::read);
            assertInterrupted(() -> in.tryRead(Duration.ofMinutes(1)));
            assertInterrupted(running::join);
            assertThat(out.tryWrite(1)).isEqualTo(capacity == 1);
            assertInterrupted(() -> out.write(2));
            assertInterrupted(() -> out.tryWrite(3, Duration.ofMinutes(1)));
            assertThat(in.tryRead()).isEqualTo(Optional.of(1).filter(_ -> capacity == 1));
            assertThat(in.tryRead()).isEmpty();
        }
    }

    private static void assertInterrupted(ThrowingCallable task) {
        assertThat(blockedIn(task, Thread::interrupt).join())
                .hasMessage("flag kept")
                .cause()
                .isInstanceOf(CancellationException.class)
                .hasCauseInstanceOf(InterruptedException.class);
    }

    @Test
    void stopReleasesEveryThreadAndEveryProcess() throws IOException {
        Chan<Integer> jobs = input(0);
        Pipe pipe = Pipe.open();
        var blocking = new CountDownLatch(1);
        net.reader("blocked", jobs, _ -> {
            blocking.countDown();
            assertThatThrownBy(() -> pipe.source().read(ByteBuffer.allocate(1)))
                    .isInstanceOf(ClosedByInterruptException.class);
        });
        try (var _ = pipe.sink();
                Running running = Machine.live().start(net)) {
            var writer = blockedIn(() -> running.sender(jobs).write(1), _ -> {});
            var asker = blockedIn(running.replyChannel().receiver()::read, _ -> {});
            assertThat(catchThrowable(blocking::await)).isNull();
            running.stop();
            assertThat(List.of(writer.join(), asker.join())).hasOnlyElementsOfType(ChannelClosedException.class);
            assertThat(running.outcome().resultNow().wasStopped()).isTrue();
            assertThat(running.join().abandoned()).isEmpty();
            assertThat(pipe.source().isOpen()).isFalse();
        }
    }

    @Test
    void closingASenderReleasesTheThreadsThatWaitInIt() {
        Chan<Integer> jobs = input(0);
        net.reader("stalled", jobs, RunningTest::stall);
        try (Running running = Machine.live().start(net)) {
            Sender<Integer> out = running.sender(jobs);
            assertThat(blockedIn(() -> out.write(1), _ -> out.close()).join())
                    .isInstanceOf(ChannelClosedException.class);
        }
    }

    @Test
    void closingAnEndReleasesAnAttemptThatWaitsThereThoughTheChannelStaysOpen() {
        net.reader("stalled", input(0), RunningTest::stall);
        try (Running running = Machine.live().start(net)) {
            Receiver<Object> in = running.replyChannel().receiver();
            assertThat(blockedIn(() -> in.tryRead(Duration.ofHours(1)), _ -> in.close())
                            .join())
                    .isInstanceOf(ChannelClosedException.class);
        }
    }

    @Test
    void anInterruptedThreadWaitsForNothingButMayPollAndClose() {
        Chan<Integer> jobs = input(4);
        net.reader("sink", jobs, in -> in.forEach(_ -> {}));
        Thread.currentThread().interrupt();
        try (Running running = Machine.live().start(net)) {
            Sender<Integer> out = running.sender(jobs);
            assertThatThrownBy(() -> out.write(1)).isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> out.tryWrite(1, MANY_PATROLS)).isInstanceOf(CancellationException.class);
            assertThat(out.tryWrite(1)).isTrue();
            out.close();
            assertThat(Thread.interrupted()).isTrue();
            running.join();
            var closed = new AtomicBoolean();
            new Choice()
                    .onWrite(out, () -> 1, () -> {})
                    .ifClosed(() -> closed.set(true))
                    .select();
            assertThat(closed).isTrue();
        }
    }

    @Test
    void aValueThatAReaderHasReservedIsNotTakenBack() {
        Chan<Integer> queue = input(1);
        net.output(queue);
        try (Running running = Machine.live().start(net);
                ExecutorService other = Executors.newSingleThreadExecutor()) {
            Receiver<Integer> in = running.receiver(queue);
            running.sender(queue).write(1);
            CompletableFuture<Throwable> writer =
                    blockedIn(() -> running.sender(queue).write(2), thread -> {
                        new Alt(in).select();
                        CompletableFuture.runAsync(new Alt(in)::select, other).join();
                        thread.interrupt();
                    });
            assertThat(writer.join()).hasMessage("flag kept").hasNoCause();
            assertThat(List.of(
                            in.read(),
                            CompletableFuture.supplyAsync(in::read, other).join()))
                    .containsExactly(1, 2);
        }
    }

    @Test
    void aDeadlockThroughAReplyIsFoundBesideTheApplicationsThread() {
        Chan<Sender<Integer>> requests = net.channel("requests");
        Chan<Integer> jobs = input(0);
        net.reader("forgetful", requests, in -> in.forEach(_ -> {}));
        net.process("client", jobs, requests, (in, out) -> {
            ReplyChannel<Integer> reply = Spawn.replyChannel();
            in.read();
            out.write(reply.sender());
            reply.receiver().read();
        });
        try (Running running = Machine.live().start(net)) {
            running.sender(jobs).write(1);
            assertThatThrownBy(running::join).hasMessageContaining("waits to read from reply");
        }
    }

    @Test
    void anotherNetworksClosedChannelFailsAProcessAndCannotShareAChoice() {
        Chan<Integer> jobs = input(0);
        net.reader("stalled", jobs, RunningTest::stall);
        try (Running first = Machine.live().start(net);
                Running second = Machine.live().start(net)) {
            Choice both = new Choice()
                    .onWrite(first.sender(jobs), () -> 1, () -> {})
                    .onWrite(second.sender(jobs), () -> 1, () -> {});
            assertThatThrownBy(both::select).hasMessageContaining("different runs");
            first.stop();
            var other = new Network("other");
            other.process("client", _ -> () -> first.sender(jobs).write(1));
            assertThatThrownBy(() -> Machine.live().run(other)).hasCauseInstanceOf(ChannelClosedException.class);
        }
    }

    @Test
    void aClientThatGivesUpDoesNotHarmTheServer() {
        Chan<Sender<Integer>> requests = net.channel("requests");
        net.input(requests);
        net.reader("server", requests, in -> in.forEach(reply -> reply.write(1)));
        try (Running running = Machine.live().start(net)) {
            ReplyChannel<Integer> unwanted = running.replyChannel();
            unwanted.receiver().close();
            running.sender(requests).write(unwanted.sender());
            ReplyChannel<Integer> wanted = running.replyChannel();
            running.sender(requests).write(wanted.sender());
            assertThat(wanted.receiver().read()).isEqualTo(1);
        }
    }

    @Test
    void aThreadWithJcspsKindOfEndGetsTheFailureAsACause() {
        Chan<Integer> c = net.channel("c");
        var end = new ArrayList<ChannelInput<Integer>>();
        net.outside("door", io -> end.add(io.in(c)));
        net.process("worker", Processes.writing(c, _ -> {
            throw new IllegalStateException("bug");
        }));
        assertThatThrownBy(() -> Machine.live().run(net)).isInstanceOf(ProcessFailedException.class);
        assertThatThrownBy(end.getFirst()::read)
                .isInstanceOf(CancellationException.class)
                .hasRootCauseMessage("bug");
    }

    @Test
    void aNetworkWithNoEndsStartsOnAGridToo() {
        net.process("worker", _ -> () -> Cpu.work(Duration.ofHours(1)));
        try (Running running = Machine.virtual(Grid.single(), Chip.IDEAL).start(net)) {
            assertThat(running.join().elapsed()).isEqualTo(Duration.ofHours(1));
        }
    }

    @Test
    void misuseIsRefusedWithItsRemedy() {
        Chan<Integer> jobs = input(0);
        net.reader("worker", jobs, RunningTest::stall);
        assertThatThrownBy(() -> Machine.live().run(net))
                .hasMessageContainingAll("'jobs' is an input", "Machine.start");
        assertThatThrownBy(() -> Machine.virtual(Grid.single(), Chip.IDEAL).start(net))
                .hasMessageContaining("a process in the application's place");
        assertThatThrownBy(() -> new Network("other").input(jobs)).hasMessageContaining("another network");
        try (Running running = Machine.live().start(net)) {
            assertThatThrownBy(() -> running.receiver(jobs))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("'jobs' is not an output");
        }
    }
}
