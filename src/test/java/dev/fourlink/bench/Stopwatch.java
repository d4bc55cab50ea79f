package dev.fourlink.bench;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/**
 * Times one benchmark as the Go and Kotlin peers time themselves, and prints nanoseconds an operation. Unlike JMH, it
 * can be started by each of the ways that weave a program.
 */
public final class Stopwatch {
    private static final Duration WARM_UP = Duration.ofSeconds(3);
    private static final Duration MEASUREMENT = Duration.ofSeconds(2);

    private Stopwatch() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Method method = Stream.of(ChannelBenchmark.class, ComputationBenchmark.class, HandOverBenchmark.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(found -> found.getName().equals(arguments[0]))
                .findFirst()
                .orElseThrow();
        nanosEach(method, WARM_UP);
        System.out.println(nanosEach(method, MEASUREMENT));
    }

    private static double nanosEach(Method method, Duration length) throws ReflectiveOperationException {
        Object benchmark = method.getDeclaringClass().getConstructor().newInstance();
        OperationsPerInvocation operations = Objects.requireNonNullElse(
                method.getAnnotation(OperationsPerInvocation.class),
                method.getDeclaringClass().getAnnotation(OperationsPerInvocation.class));
        long start = System.nanoTime();
        long runs = 0;
        for (; System.nanoTime() - start < length.toNanos(); runs++) {
            method.invoke(benchmark);
        }
        return (double) (System.nanoTime() - start) / (double) (runs * operations.value());
    }
}
