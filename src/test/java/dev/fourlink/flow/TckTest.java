package dev.fourlink.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Slow;
import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.OneEndBody;
import dev.fourlink.csp.Sender;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Running;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.opentest4j.TestAbortedException;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;
import org.reactivestreams.tck.flow.FlowSubscriberBlackboxVerification;
import org.testng.SkipException;
import org.testng.annotations.AfterClass;
import org.testng.annotations.BeforeClass;

/** Runs the Reactive Streams TCK. It may skip a rule that it marks as optional or cannot test, and no other. */
@Slow
class TckTest {
    private static final long MILLIS_FOR_A_SIGNAL = 5000;
    private static final long MILLIS_OF_SILENCE = 40;

    private final List<Running> started = new CopyOnWriteArrayList<>();

    private static TestEnvironment environment() {
        return new TestEnvironment(MILLIS_FOR_A_SIGNAL, MILLIS_OF_SILENCE, MILLIS_OF_SILENCE);
    }

    private Running start(Network net) {
        Running running = Machine.live().start(net);
        started.add(running);
        return running;
    }

    private Flow.Publisher<Long> publishing(OneEndBody<Sender<Long>> source) {
        var net = new Network("publisher");
        Chan<Long> values = net.channel("values");
        net.output(values);
        net.writer("source", values, source);
        return Flows.publisher(start(net).receiver(values));
    }

    @TestFactory
    Stream<DynamicTest> thePublisher() {
        return tests(30, () -> new FlowPublisherVerification<Long>(environment()) {
            @Override
            public Flow.Publisher<Long> createFlowPublisher(long count) {
                return publishing(out -> LongStream.range(0, count).forEach(out::write));
            }

            @Override
            public Flow.Publisher<Long> createFailedFlowPublisher() {
                return publishing(_ -> {
                    throw new IllegalStateException("the source fails");
                });
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> theSubscriber() {
        return tests(20, () -> new FlowSubscriberBlackboxVerification<Integer>(environment()) {
            @Override
            public Flow.Subscriber<Integer> createFlowSubscriber() {
                var net = new Network("subscriber");
                Chan<Integer> values = net.channel("values");
                net.input(values);
                net.reader("sink", values, in -> in.forEach(_ -> {}));
                return Flows.subscriber(start(net).sender(values));
            }

            @Override
            public Integer createElement(int element) {
                return element;
            }
        });
    }

    private Stream<DynamicTest> tests(int least, Supplier<Object> verification) {
        List<Method> methods = Stream.of(verification.get().getClass().getMethods())
                .filter(method -> method.isAnnotationPresent(org.testng.annotations.Test.class))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
        assertThat(methods).hasSizeGreaterThan(least);
        return methods.stream()
                .map(method -> DynamicTest.dynamicTest(method.getName(), () -> run(method, verification.get())));
    }

    private void run(Method test, Object verification) throws Throwable {
        try {
            invokeAll(BeforeClass.class, verification);
            test.invoke(verification);
        } catch (InvocationTargetException e) {
            boolean maySkip = test.getName().matches("(optional|untested)_.*");
            throw maySkip && e.getCause() instanceof SkipException skip
                    ? new TestAbortedException(skip.getMessage())
                    : e.getCause();
        } finally {
            started.forEach(Running::stop);
            started.clear();
            invokeAll(AfterClass.class, verification);
        }
    }

    private static void invokeAll(Class<? extends Annotation> mark, Object verification)
            throws ReflectiveOperationException {
        for (Method method : verification.getClass().getMethods()) {
            if (method.isAnnotationPresent(mark)) {
                method.invoke(verification);
            }
        }
    }
}
