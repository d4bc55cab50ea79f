package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fourlink.Slow;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.SharedKey;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** This computer is called alpha, which a hosts file like Debian's maps to 127.0.1.1. Two hosts serve on it. */
@EnabledOnOs(OS.LINUX)
@Slow
class OwnNameIT {
    private static final String MODEL = "simulate models/tandem-4.yaml --until 50 --format json";
    private static final List<Launched> HOSTS = new ArrayList<>();
    private static final List<Integer> PORTS = new ArrayList<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void serve() throws IOException {
        Files.writeString(folder.resolve("key"), SharedKey.newText());
        Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n127.0.1.1 alpha\n");
        for (int host = 0; host < 2; host++) {
            HOSTS.add(launch("host --bind 0.0.0.0 --port 0 --key @key"));
        }
        for (Launched host : HOSTS) {
            PORTS.add(Address.parse(host.address()).port());
        }
    }

    @AfterAll
    static void stop() {
        HOSTS.forEach(Launched::close);
    }

    private static Launched launch(String line) throws IOException {
        String options =
                Launched.BRIEF + " -Djava.io.tmpdir=" + folder + " -Djdk.net.hosts.file=" + folder.resolve("hosts");
        return new Launched(
                folder,
                Map.of("JAVA_OPTS", options),
                Stream.concat(Stream.of(Launched.LAUNCHER), Stream.of(Invocation.words(folder, line))));
    }

    private static void assertRunsOn(String first, String second) throws IOException, InterruptedException {
        try (Launched run = launch(MODEL + " --key @key --hosts " + first + ":" + PORTS.getFirst() + "," + second + ":"
                + PORTS.getLast())) {
            Invocation ended = run.finish();
            assertThat(ended.err()).isEmpty();
            assertThat(ended.at("digest"))
                    .isEqualTo(Invocation.in(folder, MODEL).at("digest"));
        }
    }

    @Test
    void hostsThatAreCalledByThatNameAreHeardThoughTheyAnswerFromAnotherAddress()
            throws IOException, InterruptedException {
        assertRunsOn("alpha", "alpha");
    }

    /** This computer's address on its network stands for the other computer. */
    @Test
    void thatNameMayStandBesideAnotherComputer() throws IOException, InterruptedException {
        Optional<InetAddress> outward = NetworkInterface.networkInterfaces()
                .flatMap(NetworkInterface::inetAddresses)
                .filter(address -> address instanceof Inet4Address && !address.isLoopbackAddress())
                .findFirst();
        assumeTrue(outward.isPresent(), "this computer has only loopback");
        assertRunsOn("alpha", outward.orElseThrow().getHostAddress());
    }

    @Test
    void aHostThatIsBoundToThatNameWarnsThatNoOtherComputerCanReachIt() throws IOException {
        try (Launched host = launch("host --bind alpha --port 0")) {
            assertThat(host.address()).startsWith("alpha:");
            assertThat(host.errors()).contains("alpha is 127.0.1.1", "--bind 0.0.0.0");
        }
    }
}
