package dev.fourlink.check;

import static dev.fourlink.Processes.between;
import static dev.fourlink.Processes.counting;
import static dev.fourlink.Processes.reading;
import static dev.fourlink.Processes.ticker;
import static dev.fourlink.Processes.writing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.Processes;
import dev.fourlink.csp.Alt;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Timer;
import dev.fourlink.machine.DeadlockException.Stuck;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.Guard;
import org.jcsp.lang.Skip;
import org.jcsp.plugNplay.BlackHole;
import org.junit.jupiter.api.Test;

class CheckerTest {
    private static final Checker BRIEF = Checker.standard().withBudget(Duration.ofSeconds(2));

    private final Network net = new Network("test");

    private void chooseBetweenTwoWriters(Consumer<List<AltingChannelInput<Integer>>> chooser) {
        Chan<Integer> first = net.channel("first");
        Chan<Integer> second = net.channel("second");
        net.daemon("one", counting(first, 1));
        net.daemon("two", counting(second, 1));
        net.process("chooser", io -> {
            var inputs = List.of(io.in(first), io.in(second));
            return () -> chooser.accept(inputs);
        });
    }

    @Test
    void aPriorityAltCanTakeItsSecondGuardAndTheFindingReplays() {
        chooseBetweenTwoWriters(inputs -> assertThat(new Alternative(inputs.toArray(Guard[]::new)).priSelect())
                .isZero());
        CheckResult found = Checker.standard().check(net);
        assertThat(found.verdict()).isEqualTo(Verdict.FAILURE);
        assertThat(found.steps()).containsExactly("chooser chooses second");
        assertThat(found.failure().orElseThrow()).isInstanceOf(AssertionError.class);
        assertThatThrownBy(found::assertNoFault)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("--replay s1-");

        Checker again = Checker.standard().withReplay(found.replayToken().orElseThrow());
        assertThat(again.check(net))
                .returns(Verdict.FAILURE, CheckResult::verdict)
                .returns(1L, CheckResult::schedules);
        assertThatThrownBy(() -> again.check(new Network("other"))).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> again.withReplay("s1-oops").check(net)).hasMessageContaining("not a token");
    }

    @Test
    void aPartnerOnceSeenCannotBeLate() {
        chooseBetweenTwoWriters(inputs -> {
            if (inputs.getFirst().pending()) {
                assertThat(new Alt(inputs).priSelect()).isZero();
            }
        });
        Checker.standard().check(net).assertProved();
    }

    @Test
    void aValueInABufferCannotBeLateButATimerCanAlwaysWin() {
        Chan<Integer> buffer = net.channel("buffer", ChanOptions.buffered(1));
        net.process("alone", between(buffer, buffer, (in, out) -> {
            out.write(1);
            assertThat(new Alternative(new Guard[] {in, new Skip()}).priSelect())
                    .isZero();
        }));
        assertThat(Checker.standard().check(net))
                .returns(Verdict.PROVED, CheckResult::verdict)
                .asString()
                .contains("share no memory");
        chooseBetweenTwoWriters(inputs -> assertThat(
                        new Alt(inputs.getFirst(), new Timer().setTimeout(Duration.ofHours(1))).priSelect())
                .isZero());
        assertThat(Checker.standard().check(net).steps()).contains("chooser chooses a timer");
    }

    @Test
    void oneOrderInSevenHundredAndTwentyIsFound() {
        Chan<Integer> c = net.channel("c", ChanOptions.rendezvous().sharedWriters());
        IntStream.range(0, 6).forEach(i -> net.process("writer " + i, writing(c, out -> out.write(i))));
        net.process("reader", reading(c, in -> {
            if (IntStream.generate(in::read).limit(6).boxed().toList().equals(List.of(3, 1, 4, 0, 5, 2))) {
                in.read();
            }
        }));
        CheckResult found = Checker.standard().check(net);
        assertThat(found.stuck()).extracting(Stuck::process).containsExactly("reader");
        assertThat(found.steps()).hasSize(6).first().isEqualTo("writer 3 sends 3 to reader on c");
    }

    @Test
    void aFindingIsShortenedAndLeavesOutAnEndlessBystander() {
        net.process("ticker", _ -> ticker());
        Chan<Integer> c = net.channel("c");
        net.process("writer", counting(c, 2));
        net.process("reader", io -> new BlackHole(io.in(c)));
        CheckResult found = Checker.standard().check(net);
        assertThat(found.verdict()).isEqualTo(Verdict.DEADLOCK);
        assertThat(found.steps()).containsExactly("writer sends 0 to reader on c", "writer sends 1 to reader on c");
    }

    @Test
    void aDaemonMayFailAfterTheLastProcessHasDoneAllItsWork() {
        net.process("brief", _ -> new Skip());
        net.daemon("late", _ -> () -> {
            new Timer().sleep(Duration.ofHours(1));
            throw new IllegalStateException("late");
        });
        assertThat(Checker.standard().check(net).verdict()).isEqualTo(Verdict.FAILURE);
    }

    @Test
    void aSearchThatCannotCompleteNeverSaysProved() {
        chooseBetweenTwoWriters(inputs -> {
            for (long polls = 0; polls >= 0 && !inputs.getFirst().pending(); polls++) {
                Thread.onSpinWait();
            }
        });
        CheckResult result = BRIEF.check(net);
        assertThat(result.verdict()).isEqualTo(Verdict.NOT_FOUND);
        result.assertNoFault();
        assertThatThrownBy(result::assertProved).hasMessageContaining("no proof");
    }

    @Test
    void aProgramThatDoesNotRepeatItselfIsNotProved() {
        var runs = new AtomicInteger();
        Chan<Integer> c = net.channel("c");
        net.process("changeable", writing(c, out -> out.write(runs.incrementAndGet())));
        net.process("reader", reading(c, in -> {
            if (in.read() > 0) {
                new Alt(new Timer().setTimeout(Duration.ofSeconds(1)), new Skip()).priSelect();
            }
        }));
        assertThat(BRIEF.check(net))
                .returns(Verdict.NOT_FOUND, CheckResult::verdict)
                .asString()
                .contains("does not repeat itself");
    }

    @Test
    void aNetworkThatMakesAThreadIsNeverProved() {
        net.process("starter", _ -> () -> Thread.ofPlatform().start(() -> {}));
        assertThat(Checker.standard()
                        .withBudget(Duration.ofSeconds(1))
                        .check(net)
                        .toString())
                .contains(": not-found", "process 'starter'", "a thread");
    }

    @Test
    void aLibrarysProcessStandsAtTheLineThatDeclaredIt() {
        Chan<Object> line = net.channel("line");
        net.process("writer", io -> new org.jcsp.plugNplay.ProcessWrite(io.out(line)));
        net.process("idler", Processes.reading(line, _ -> {}));
        assertThat(Checker.standard().check(net).stuck().getFirst().source().orElseThrow())
                .startsWith("CheckerTest.java:");
    }
}
