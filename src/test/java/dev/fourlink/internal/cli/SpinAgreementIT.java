package dev.fourlink.internal.cli;
import java.util.TreeMap;
import dev.fourlink.NeedsWeaving;
import dev.fourlink.internal.loading.LoadedProgram;
import dev.fourlink.internal.explore.SearchResult;
import net.jqwik.api.EdgeCasesMode;
import dev.fourlink.internal.explore.SearchOptions;
import dev.fourlink.internal.explore.ScheduleSearch;
import java.io.IOException;
import net.jqwik.api.Property;
import java.nio.file.Files;
import java.io.File;
import java.util.Map;
import java.time.Duration;
import net.jqwik.api.ForAll;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import java.util.List;
import java.nio.charset.StandardCharsets;
import static org.assertj.core.api.Assertions.assertThat;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Assume;

/**
 * The search of states against Spin, and against itself with no reduction, on {@link CyclicNetwork}s. Each try is a
 * batch that is compiled once. {@code -Dspin.batches=100} makes it 5,000 networks.
 */
@NeedsWeaving
class SpinAgreementIT {
    /** Promela allows 255 kinds of process. */
    private static final int NETWORKS = 50;

    private static final SearchOptions OPTIONS = new SearchOptions(1, Duration.ofMinutes(1));

    @Property(seed = "18", tries = 1, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void ourVerdictIsSpinsAndThatOfAnUnreducedSearch(@ForAll long seed) throws IOException, InterruptedException {
        Assume.that(Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "spin"))));
        var seeds = new Random(seed);
        var verdicts = new TreeMap<String, Integer>();
        for (int batch = Integer.getInteger("spin.batches", 1); batch > 0; batch--) {
            Path folder = Files.createTempDirectory("spin");
            try {
                compare(seeds.longs(NETWORKS).mapToObj(CyclicNetwork::new).toList(), folder, verdicts);
            } finally {
                try (Stream<Path> files = Files.list(folder)) {
                    files.forEach(file -> file.toFile().delete());
                }
                Files.delete(folder);
            }
        }
        System.out.println("Agreed with Spin: " + verdicts);
        assertThat(verdicts).containsKeys("sound", "faulty");
    }

    private static void compare(List<CyclicNetwork> networks, Path folder, Map<String, Integer> verdicts)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("batch.pml"), promela(networks));
        run(folder, 0, "sh", "-c", "spin -a batch.pml && cc -w -DSAFETY -DNOREDUCE -o pan pan.c");
        LoadedProgram program = LoadedProgram.compile(Files.writeString(folder.resolve("Batch.java"), java(networks)), List.of());
        for (int number = 0; number < networks.size(); number++) {
            String spin = run(folder, number, "./pan", "-w16", "-m1000000");
            assertThat(spin).containsPattern("errors: [01]").doesNotContain("too small");
            boolean sound = spin.contains("errors: 0");
            String network = networks.get(number).java("network");
            assertThat(isProved(program, true, "daemons", number)).as(network).isEqualTo(sound);
            boolean proved = isProved(program, true, "par", number);
            assertThat(isProved(program, false, "par", number)).as(network).isEqualTo(proved);
            assertThat(proved && !sound).as(network).isFalse();
            verdicts.merge(!sound ? "faulty" : proved ? "sound" : "partly stuck", 1, Integer::sum);
        }
    }

    private static boolean isProved(LoadedProgram program, boolean reduced, String form, int number) {
        ScheduleSearch.Report report = EndlessPrograms.searchStates(program, OPTIONS, reduced, form, "" + number);
        assertThat(report.coverage().obstacles()).as("%s %s %d", report, form, number).isEmpty();
        return report.conclusion() instanceof SearchResult.Proved;
    }

    /** Spin sees only a deadlock of all the processes. So do we when they are daemons, beside a main that waits. */
    private static String java(List<CyclicNetwork> networks) {
        var text = new StringBuilder("import java.util.*; import org.jcsp.lang.*; import org.jcsp.util.ints.*;\n");
        var cases = new StringBuilder();
        for (int number = 0; number < networks.size(); number++) {
            text.append("class Network" + number + " { " + networks.get(number).java("make") + "}\n");
            cases.append("case " + number + " -> Network" + number + ".make(); ");
        }
        return text + """
                class Networks { static CSProcess[] make(int number) { return switch (number) { CASES default -> null; }; } }
                public class Batch { public static void main(String[] arguments) {
                    CSProcess[] all = Networks.make(Integer.parseInt(arguments[1]));
                    if (arguments[0].equals("par")) { new Parallel(all).run(); }
                    for (CSProcess process : all) { new ProcessManager(process).start(); }
                    new Stop().run();
                } }""".replace("CASES", cases);
    }

    private static String promela(List<CyclicNetwork> networks) {
        var text = new StringBuilder();
        for (int channel = 0; channel < CyclicNetwork.CHANNELS; channel++) {
            text.append("chan r" + channel + " = [0] of {byte}; chan b" + channel + " = [1] of {byte};\n");
        }
        var starts = new StringBuilder();
        for (int number = 0; number < networks.size(); number++) {
            List<String> processes = networks.get(number).promela("n" + number);
            processes.forEach(text::append);
            starts.append(":: network == " + number + " ->");
            for (int process = 0; process < processes.size(); process++) {
                starts.append(" run n" + number + "_" + process + "();");
            }
            starts.append("\n");
        }
        return text + "byte network; init { atomic { c_code { now.network = atoi(getenv(\"NETWORK\")); }; if\n" + starts + "fi } }\n";
    }

    private static String run(Path folder, int network, String... command) throws IOException, InterruptedException {
        var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("NETWORK", "" + network);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
