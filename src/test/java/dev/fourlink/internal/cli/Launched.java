package dev.fourlink.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.internal.remote.Host;
import dev.fourlink.internal.resume.Weaving;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code bin/fourlink}, or another command, in a process of its own. Closing it kills it. */
final class Launched implements AutoCloseable {
    static final Path LAUNCHER = Path.of("bin/fourlink").toAbsolutePath();
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    /** For runs that are too short to repay the optimising compiler. */
    static final String BRIEF = "-XX:TieredStopAtLevel=1";

    private final Process process;
    private final Path errors;

    /** Any command that heeds {@code JAVA_OPTS} has its temporary files in the folder's {@code tmp}. */
    Launched(Path folder, Map<String, String> environment, Stream<?> words) throws IOException {
        errors = Files.createTempFile(folder, "errors", null);
        var command = new ProcessBuilder(words.map(Object::toString).toList()).redirectError(errors.toFile());
        command.environment()
                .put(
                        "JAVA_OPTS",
                        BRIEF + " -Dfourlink.weave=" + Weaving.isOn() + " -Djava.io.tmpdir="
                                + Files.createDirectories(folder.resolve("tmp")));
        command.environment().putAll(environment);
        process = command.start();
    }

    Launched(Path folder, Object... arguments) throws IOException {
        this(folder, Map.of(), Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)));
    }

    Process process() {
        return process;
    }

    /** Blocks for its next line of output. */
    String line() throws IOException {
        return Objects.requireNonNull(process.inputReader(UTF_8).readLine(), this::errors);
    }

    /** For a host: blocks until it listens, and returns where. */
    String address() throws IOException {
        return line().substring(Host.ANNOUNCEMENT.length());
    }

    String errors() {
        try {
            return Files.readString(errors);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Blocks until it ends. */
    Invocation finish() throws InterruptedException {
        String out = process.inputReader(UTF_8).lines().map(line -> line + "\n").collect(Collectors.joining());
        return new Invocation(process.waitFor(), out, errors());
    }

    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }
}
