package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Slow;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Uses the jars that {@code bin/test} gathers in {@code target/spark}. */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
@Slow
class SparkIT {
    private static final Path HOME = Path.of("target/spark").toAbsolutePath();
    static final Map<String, String> ENVIRONMENT = Map.of(
            "SPARK_HOME",
            HOME.toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_USER",
            "test");

    @TempDir
    Path folder;

    @BeforeAll
    static void install() throws IOException {
        assertThat(HOME.resolve("jars"))
                .as("run 'mvn -f src/test/spark/pom.xml' first, as bin/test does")
                .isDirectory();
        Files.writeString(HOME.resolve("RELEASE"), "");
    }

    private Launched launch(String line, Object... first) throws IOException {
        return new Launched(
                folder, ENVIRONMENT, Stream.concat(Stream.of(first), Stream.of(Invocation.words(folder, line))));
    }

    private static String untimed(String json) {
        return json.replaceAll("\"wall_seconds\\w*\": (\\{[^}]*}|.*)", "");
    }

    @Test
    void replicationsInLocalModeEqualThoseMadeHere() throws IOException, InterruptedException {
        String job = "simulate models/CarWash.java --until 500 --replications 5 --threads 1 --format json";
        try (Launched run = launch(job + " --spark local[2]", Launched.LAUNCHER)) {
            Invocation ended = run.finish();
            assertThat(ended.err()).isEmpty();
            assertThat(untimed(ended.out()))
                    .isEqualTo(untimed(Invocation.in(folder, job).out()));
        }
    }

    @Test
    void aSubmittedSweepEqualsTheLocalOneThoughAnExecutorIsKilled() throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("desk.yaml"), "until: 400\nnodes: {desk: {service: 1, jobs: 1, to: desk, work: 1ms}}");
        String job =
                "sweep @desk.yaml --vary nodes.desk.jobs=1,2,3,4,5,6 --vary protocol=sequential,texs --parallel 2 --format csv";
        try (Launched run = launch(
                "--master local-cluster[2,1,1024] --conf spark.ui.enabled=false --conf spark.executor.extraJavaOptions="
                        + Launched.BRIEF + " target/fourlink.jar " + job,
                Launched.JAVA,
                Launched.BRIEF,
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                HOME.resolve("jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit")) {
            String begun = run.line() + "\n" + run.line() + "\n";
            run.process().children().forEach(ProcessHandle::destroyForcibly);
            Invocation ended = run.finish();
            assertThat(ended.err()).contains("Lost executor");
            assertThat(ended.status()).isZero();
            assertThat(rows(begun + ended.out()))
                    .hasSize(12)
                    .isEqualTo(rows(Invocation.in(folder, job + " --set nodes.desk.work=0s")
                            .out()));
        }
    }

    private static List<Map<String, String>> rows(String csv) throws IOException {
        List<Map<String, String>> rows =
                CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv)).stream()
                        .map(CSVRecord::toMap)
                        .toList();
        rows.forEach(row -> row.keySet().removeAll(List.of("wall_seconds", "messages.null", "messages.control")));
        return rows;
    }

    @Test
    void anOldSparkIsRefusedBeforeItIsLoaded() throws IOException, InterruptedException {
        Path jar = Files.createDirectories(folder.resolve("jars")).resolve("spark-common-utils.jar");
        try (FileSystem contents = FileSystems.newFileSystem(jar, Map.of("create", true))) {
            Files.writeString(contents.getPath("spark-version-info.properties"), "version=4.0.1\n");
        }
        try (var run = new Launched(
                folder,
                Map.of("SPARK_HOME", folder.toString()),
                Stream.of(
                        Launched.LAUNCHER,
                        "sweep",
                        "models/tandem-4.yaml",
                        "--vary",
                        "seed=1,2",
                        "--spark",
                        "local"))) {
            assertThat(run.finish())
                    .isEqualTo(new Invocation(
                            2, "", "fourlink: Spark 4.0.1 cannot run on JDK 25; use Spark 4.2.0 or newer\n"));
        }
    }

    @Test
    void withoutSparkTheRemedyIsNamed() {
        Invocation run = Invocation.in(folder, "sweep models/tandem-4.yaml --vary seed=1,2 --spark local[1]");
        assertThat(run.err()).contains("SPARK_HOME");
        assertThat(run.status()).isEqualTo(2);
    }
}
