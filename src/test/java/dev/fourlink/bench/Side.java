package dev.fourlink.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.fourlink.internal.remote.Host;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One side of a comparison. Each measurement is a new operating-system process, and gives nanoseconds an operation. */
sealed interface Side {
    double measure() throws IOException, InterruptedException, RunnerException;

    /** A JMH benchmark, on a JVM with these options. */
    record Jmh(String method, List<String> options) implements Side {
        @Override
        public double measure() throws RunnerException {
            return new Runner(new OptionsBuilder()
                            .include("\\." + method + "$")
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.NANOSECONDS)
                            .forks(1)
                            .jvmArgs(options.toArray(String[]::new))
                            .jvmArgsAppend("--sun-misc-unsafe-memory-access=allow")
                            .warmupIterations(1)
                            .warmupTime(TimeValue.seconds(2))
                            .measurementIterations(1)
                            .measurementTime(TimeValue.seconds(2))
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getScore();
        }
    }

    /** A command that prints its own figure last. */
    record Reporting(List<String> command) implements Side {
        @Override
        public double measure() throws IOException, InterruptedException {
            return Double.parseDouble(output(command).getLast());
        }
    }

    /** A {@code simulate} command: its own time for the run, over the jobs that left its nodes. */
    record Simulated(List<String> command) implements Side {
        @Override
        public double measure() throws IOException, InterruptedException {
            JsonObject result =
                    JsonParser.parseString(String.join("", output(command))).getAsJsonObject();
            long services = result.getAsJsonObject("nodes").asMap().values().stream()
                    .mapToLong(node -> node.getAsJsonObject().get("departed").getAsLong())
                    .sum();
            return 1e9 * result.get("wall_seconds").getAsDouble() / (double) services;
        }
    }

    /**
     * A side that is given {@code --hosts}: two on loopback, each held to a core of its own, which have already made
     * the run that warms them.
     */
    record OnHosts(List<String> warming, Function<String, Side> side) implements Side {
        @Override
        public double measure() throws IOException, InterruptedException, RunnerException {
            var hosts = new ArrayList<Process>();
            try {
                var addresses = new ArrayList<String>();
                for (String core : List.of("0", "1")) {
                    hosts.add(new ProcessBuilder(
                                    "taskset",
                                    "-c",
                                    core,
                                    "bin/fourlink",
                                    "host",
                                    "--port",
                                    "0",
                                    "-cp",
                                    "target/test-classes")
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start());
                    addresses.add(hosts.getLast().inputReader(UTF_8).readLine().substring(Host.ANNOUNCEMENT.length()));
                }
                String option = "--hosts=" + String.join(",", addresses);
                if (!warming.isEmpty()) {
                    output(Stream.concat(warming.stream(), Stream.of(option)).toList());
                }
                return side.apply(option).measure();
            } finally {
                hosts.forEach(Process::destroy);
                hosts.forEach(host -> host.onExit().join());
            }
        }
    }

    /** A command, from its start to its end. The first run is not timed. */
    record Timed(List<String> command) implements Side {
        @Override
        public double measure() throws IOException, InterruptedException {
            output(command);
            long start = System.nanoTime();
            output(command);
            return (double) (System.nanoTime() - start);
        }
    }

    static List<String> output(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = process.inputReader(UTF_8).lines().toList();
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed");
        }
        return lines;
    }
}
