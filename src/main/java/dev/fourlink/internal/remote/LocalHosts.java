package dev.fourlink.internal.remote;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.DriverFolder;
import dev.fourlink.internal.link.SharedKey;
import dev.fourlink.internal.resume.Weaving;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Hosts that are this JVM's own children, on loopback. Each reads a random key from its standard input, prints its
 * address, and ends when that input closes. So none outlives this JVM, however that ends.
 */
public final class LocalHosts implements Hosts {
    /** The JVM options that a child inherits: all but those that would share a port or a file with its parent. */
    private static final Pattern NOT_INHERITED = Pattern.compile(
            "-agentlib.*|-Xlog:(?!disable).*|-XX:(StartFlightRecording|ArchiveClassesAtExit).*|-Dcom\\.sun\\.management.*|-Dfourlink\\.terminal.*");

    /** The statuses with which a JVM ends itself. Any other is from a signal. */
    private static final Set<Integer> OWN_FAILURES = Set.of(1, 2, 3);

    private record Child(Process process, Path folder, CompletableFuture<Optional<Address>> address) {}

    private final List<String> arguments;
    private final String secret = SharedKey.newText();
    private final Map<Integer, Child> children = new ConcurrentHashMap<>();
    private final int size;
    private volatile BiConsumer<Integer, String> listener = (_, _) -> {};

    /** {@code arguments} are a main class and what it takes. A folder for the driver is added to them. */
    public LocalHosts(int size, List<String> arguments) {
        this.size = size;
        this.arguments = arguments;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public SharedKey key() {
        return SharedKey.of(secret);
    }

    @Override
    public List<Address> addresses(DriverFolder driverFolder) {
        List<Child> all = IntStream.range(0, size)
                .mapToObj(host -> children.computeIfAbsent(host, _ -> start(host, driverFolder.place())))
                .toList();
        return IntStream.range(0, size)
                .mapToObj(host -> Batch.await(all.get(host).address)
                        .orElseThrow(() -> new HostLostException(
                                host,
                                "host " + host + " "
                                        + how(all.get(host).process.onExit().join()),
                                true)))
                .toList();
    }

    @Override
    public void watch(BiConsumer<Integer, String> next) {
        listener = next;
        children.forEach((host, child) -> {
            if (!child.process.isAlive()) {
                next.accept(host, how(child.process));
            }
        });
    }

    @Override
    public boolean replace(int host) {
        Child child = children.remove(host);
        if (child == null) {
            return true;
        }
        boolean failed = !child.process.isAlive() && OWN_FAILURES.contains(child.process.exitValue());
        child.process.destroyForcibly().onExit().join();
        DriverFolder.remove(child.folder);
        return !failed;
    }

    @Override
    public void close() {
        listener = (_, _) -> {};
        IntStream.range(0, size).forEach(this::replace);
    }

    private Child start(int host, Path folder) {
        var command = new ArrayList<String>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(NOT_INHERITED.asMatchPredicate().negate())
                .forEach(command::add);
        command.add("-D" + Weaving.PROPERTY + "=" + Weaving.isOn());
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(arguments);
        command.add(folder.toString());
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            var child = new Child(
                    process, folder, CompletableFuture.supplyAsync(() -> meet(process), Thread.ofVirtual()::start));
            var _ = process.onExit().thenRun(() -> {
                if (child.equals(children.get(host))) {
                    listener.accept(host, how(process));
                }
            });
            return child;
        } catch (IOException e) {
            throw new BadInputException("cannot start a JVM for host " + host + ": " + e.getMessage(), e);
        }
    }

    /** Empty if the child ended first. */
    private Optional<Address> meet(Process process) {
        try {
            process.outputWriter().append(secret).append('\n').flush();
            return process.inputReader()
                    .lines()
                    .filter(line -> line.startsWith(Host.ANNOUNCEMENT))
                    .findFirst()
                    .map(line -> Address.parse(line.substring(Host.ANNOUNCEMENT.length())));
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    private static String how(Process ended) {
        return "has stopped, with status " + ended.exitValue();
    }
}
