package dev.fourlink.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.internal.cli.option.ProgramOptions;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.DriverFolder;
import dev.fourlink.internal.link.SharedKey;
import dev.fourlink.internal.remote.Host;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fourlink host}. */
@Command(
        name = "host",
        description = "Serves as one host of runs across machines, until it is stopped.",
        footer = {"", "Example:", "  fourlink host --bind 0.0.0.0 --key cluster.key occam-ports/Sieve.java"})
final class HostCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "PROGRAM",
            description = "Java source files that it may be asked to run. A model file needs none.")
    List<Path> sources = new ArrayList<>();

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Where to listen; 127.0.0.1 by default. Any but loopback needs --key.")
    String bind = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The UDP port; " + Address.DEFAULT_PORT + " by default, and 0 for any that is free.")
    int port = Address.DEFAULT_PORT;

    @Option(names = "--key", paramLabel = "FILE", description = "The secret that all the hosts and their users share.")
    @Nullable
    Path key;

    @Option(
            names = {"--classpath", "-cp"},
            paramLabel = "PATH",
            description = "Folders and jars with the programs that it may be asked to run.")
    String classpath = "";

    /** The driver's folder, for one of {@link LocalHosts}. */
    @Option(names = "--child", hidden = true)
    @Nullable
    Path child;

    @Override
    public Integer call() throws IOException {
        if (child != null) {
            InterruptHandler.leaveToParent();
            serve(Optional.of(keyFromParent(child)), child, _ -> {});
            return 0;
        }
        Optional<SharedKey> shared = Optional.ofNullable(key).map(SharedKey::read);
        try (var driverFolder = new DriverFolder()) {
            serve(shared, driverFolder.place(), spec.commandLine().getErr()::println);
        }
        return 0;
    }

    private void serve(Optional<SharedKey> shared, Path folder, Consumer<String> log) {
        var workloads = new HostWorkloadLoader(sources, ProgramOptions.entries(classpath));
        try (var host = new Host(Address.of(bind, port), shared, folder, workloads::load, log)) {
            spec.commandLine()
                    .getOut()
                    .append(Host.ANNOUNCEMENT + host.address() + "\n")
                    .flush();
            host.serve();
        }
    }

    /** When its parent's end of the pipe closes, the parent is dead. So the child clears up for both, and halts. */
    private static SharedKey keyFromParent(Path folder) throws IOException {
        var pipe = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        System.setIn(InputStream.nullInputStream());
        String secret = Objects.requireNonNullElseGet(pipe.readLine(), SharedKey::newText);
        Thread.ofPlatform().name("fourlink-lifeline").daemon().start(() -> {
            try {
                pipe.transferTo(Writer.nullWriter());
            } catch (IOException e) {
                // A broken pipe means the same.
            }
            DriverFolder.removeAround(folder);
            Runtime.getRuntime().halt(0);
        });
        return SharedKey.of(secret);
    }
}
