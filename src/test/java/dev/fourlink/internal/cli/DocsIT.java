package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.fourlink.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives each page's commands to bash, in order. Searches get a short budget, and other machines become loopback. */
@Slow
class DocsIT {
    private static final List<String> LINKED = List.of("bin", "docs", "models", "occam-ports", "target");
    private static final String PRELUDE = """
set -e
trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT
spark-submit() { "$JAVA" $JAVA_OPTS --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -cp "$SPARK_HOME/jars/*" org.apache.spark.deploy.SparkSubmit --conf spark.ui.enabled=false "$@"; }
""";

    /** Most of a page's time goes on starting JVMs and on searches with a budget, so two pages run at once. */
    private static final ExecutorService SHELLS = Executors.newFixedThreadPool(2);

    private static final Map<Path, Future<?>> RUNS = new HashMap<>();

    @BeforeAll
    static void startThePages(@TempDir Path folders) throws IOException {
        pages().forEach(page -> RUNS.put(page, SHELLS.submit(() -> {
            run(page, Files.createTempDirectory(folders, "page"));
            return null;
        })));
    }

    @AfterAll
    static void stopThePages() {
        SHELLS.shutdownNow();
        SHELLS.close();
    }

    static Stream<Path> pages() throws IOException {
        return Pages.all().stream().filter(page -> !commands(page).isEmpty());
    }

    /** Those in blocks, and those in sentences that name a file of ours. */
    private static List<String> commands(Path page) {
        return Stream.concat(
                        Pages.blocks(page, "sh").stream().flatMap(String::lines),
                        Pages.matches(page, "`(bin/fourlink \\w+ (?:models|occam-ports)/(?!MODEL)[^`]*)`").stream())
                .toList();
    }

    /** The build's own commands cannot run inside it, so only what they name is checked; .ci/packages runs them. */
    private static String runnable(String command, int port) {
        if (command.matches("bin/(test|package)\\b.*")) {
            return "test -x " + command.replaceFirst(" .*", "")
                    + Pattern.compile("-D(?:it[.])?test=(\\w+)")
                            .matcher(command)
                            .results()
                            .map(test -> "; find target/test-classes/ -name " + test.group(1) + ".class | grep -q .")
                            .collect(Collectors.joining());
        }
        String near = command.replace("--bind 0.0.0.0", "--bind 127.0.0.1 --port " + port)
                .replace("alpha:7414,beta:7414", "127.0.0.1:" + port)
                .replaceFirst("^bin/fourlink map", "$0 --budget 12s")
                .replaceFirst("^bin/fourlink check \\S*(Butler|College|Endless)\\S*", "$0 --budget 1s");
        return near.contains("Philosophers.java") || near.contains("Office.java --livelock")
                ? "status=0; " + near + " || status=$?; test $status = 3"
                : near;
    }

    @ParameterizedTest
    @MethodSource("pages")
    @Timeout(value = 4, unit = TimeUnit.MINUTES)
    void everyCommandWorksAndWritesWhatItNames(Path page) {
        assertThatCode(RUNS.get(page)::get).doesNotThrowAnyException();
    }

    private static void run(Path page, Path folder) throws IOException, InterruptedException {
        for (String part : LINKED) {
            Files.createSymbolicLink(folder.resolve(part), Path.of(part).toAbsolutePath());
        }
        for (String example : Pages.blocks(page, "yaml")) {
            Files.writeString(folder.resolve(example.substring("# ".length(), example.indexOf('\n'))), example);
        }
        int port;
        try (var free = new java.net.DatagramSocket(0, java.net.InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String script =
                commands(page).stream().map(command -> runnable(command, port)).collect(Collectors.joining("\n"));
        try (var shell = new Launched(
                folder,
                SparkIT.ENVIRONMENT,
                Stream.of("bash", "-xc", PRELUDE + "cd \"$1\"; JAVA=$2\n" + script, "docs", folder, Launched.JAVA))) {
            Invocation ended = shell.finish();
            assertThat(ended.status()).as(ended.err()).isZero();
        } finally {
            for (String part : LINKED) {
                Files.delete(folder.resolve(part));
            }
        }
        assertThat(Pattern.compile("--(?:report|trace|dot|out) (\\S+)")
                        .matcher(script)
                        .results())
                .allSatisfy(file -> assertThat(folder.resolve(file.group(1))).isNotEmptyFile());
    }
}
