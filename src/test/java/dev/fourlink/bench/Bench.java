package dev.fourlink.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.openjdk.jmh.runner.RunnerException;

/**
 * {@code bin/bench [FORKS [PATTERN]]}: measures us and our peers, and prints one table. Every side is measured once before any is measured again, so that a
 * slow spell of the machine falls on all alike; a figure is the median.
 */
public final class Bench {
    private static final String GO = "target/go-channels";
    private static final List<String> PLAIN = List.of("-XX:+UseParallelGC");
    private static final List<String> AGENT = List.of("-XX:+UseParallelGC", "-javaagent:target/fourlink.jar");

    /** With a peer, the target is the least that its figure may be over ours. With none, it is the most that ours may be. NaN is no target. */
    private record Row(String work, String unit, Side ours, String against, Optional<Side> peer, double target) {}

    private final List<Row> rows = new ArrayList<>();
    private final Map<Side, List<Double>> figures = new LinkedHashMap<>();

    private Bench() {
        channels();
        simulations();
        scale();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        var bench = new Bench();
        Pattern wanted = Pattern.compile(arguments.length > 1 ? arguments[1] : "", Pattern.CASE_INSENSITIVE);
        bench.rows.removeIf(row -> !wanted.matcher(row.work + " " + row.against).find());
        bench.measure(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5);
        bench.print();
    }

    private void channels() {
        Side jcsp = plain("commstimeOnJcsp");
        Side queues = plain("commstimeOnSynchronousQueues");

        for (String method : List.of("commstime", "commstimeUnmodified")) {
            String work = method.equals("commstime") ? "Commstime" : "Commstime, a plain JCSP program";
            compare(work, agent(method), "JCSP", jcsp, 50);
            compare(work, agent(method), "`SynchronousQueue`", queues, 3);
            compare(work, agent(method), "Go", go("commstime"), 1);
        }
        compare("Commstime, no agent", plain("commstime"), "JCSP", jcsp, 15);
        compare("Commstime, no agent", plain("commstime"), "`SynchronousQueue`", queues, 1);
        compare("Ring of 256, 1 token", agent("ringOfOne"), "Go", go("ringOfOne"), 1);
        compare("Ring of 256, 64 tokens", agent("ringOf64"), "Go", go("ringOf64"), 1);
        compare("ALT over 16 inputs", agent("alt"), "Go", go("alt"), 1);
        compare("16 writers on a shared end", agent("shared"), "Go", go("shared"), 1);
        compare("Commstime", agent("commstime"), "A bare switch of virtual threads", agent("bareSwitch"), Double.NaN);
        compare("Farm, two cores", agent("farmOnTwoCores"), "One core", agent("farmOnOneCore"), 1.8);
        compare(
                "A pair beside a process that never blocks",
                agent("pairBesideAHog"),
                "The pair alone",
                agent("pair"),
                Double.NaN);
        compare("A pair on `mesh:2x2`", agent("pairOnASmallGrid"), "The pair live", agent("pair"), 1 / 3.0);
        compare("A pair on `mesh:64x64`", agent("pairOnALargeGrid"), "`mesh:2x2`", agent("pairOnASmallGrid"), 1 / 2.0);
    }

    private void simulations() {
        compare("`sequential`, central server", agent("central"), "SSJ", plain("centralOnSsj"), 3);
        compare("`sequential`, torus", agent("torus"), "SSJ", plain("torusOnSsj"), 5);
        compare("`partitioned`, torus", agent("torusPartitioned"), "`sequential`", agent("torus"), 1.6);
        compare(
                "`restructured`, four clusters",
                agent("clustersRestructured"),
                "`sequential`",
                agent("clustersSequential"),
                1.6);
        rows.add(new Row(
                "`bin/fourlink simulate`, start to end",
                "ns",
                new Side.Timed(List.of("bin/fourlink", "simulate", "models/central-server.yaml")),
                "",
                Optional.empty(),
                1e9));
    }

    private void scale() {
        for (String measure : List.of("time", "bytes")) {
            String unit = measure.equals("time") ? "ns" : "B";
            rows.add(new Row(
                    "Ring of 1,000,000 in 2 GB, " + measure + " a process",
                    unit,
                    large(measure, "ring", 1_000_000),
                    "Of 100,000",
                    Optional.of(large(measure, "ring", 100_000)),
                    Double.NaN));
            rows.add(new Row(
                    "Torus of 100,000, " + measure + " a station",
                    unit,
                    large(measure, "torus", 100_000),
                    "Of 10,000",
                    Optional.of(large(measure, "torus", 10_000)),
                    Double.NaN));
        }
        rows.add(new Row(
                "Ring of 1,000,000 idle, CPU a second",
                "ns",
                large("idle", "ring", 1_000_000),
                "",
                Optional.empty(),
                1e7));
    }

    private void compare(String work, Side ours, String against, Side peer, double target) {
        rows.add(new Row(work, "ns", ours, against, Optional.of(peer), target));
    }

    private static Side agent(String method) {
        return new Side.Jmh(method, AGENT);
    }

    private static Side plain(String method) {
        return new Side.Jmh(method, PLAIN);
    }

    private static Side go(String network) {
        return new Side.Reporting(List.of(GO, network));
    }

    private static Side large(String measure, String kind, int size) {
        List<String> java = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-cp",
                System.getProperty("java.class.path"));
        return new Side.Reporting(Stream.of(java, AGENT, List.of(Scale.class.getName(), measure, kind, "" + size))
                .flatMap(List::stream)
                .toList());
    }

    private void measure(int forks) throws IOException, InterruptedException, RunnerException {
        rows.forEach(row -> Stream.concat(Stream.of(row.ours), row.peer.stream())
                .forEach(side -> figures.putIfAbsent(side, new ArrayList<>())));
        if (!Files.isExecutable(Path.of(GO))) {
            figures.keySet()
                    .removeIf(side -> side instanceof Side.Reporting reporting
                            && reporting.command().contains(GO));
        }
        for (int fork = 1; fork <= forks; fork++) {
            System.err.println("Fork " + fork + " of " + forks + ", for " + figures.size() + " sides");
            for (Map.Entry<Side, List<Double>> side : figures.entrySet()) {
                side.getValue().add(side.getKey().measure());
            }
        }
    }

    private void print() {
        System.out.println(
                "| Work | Ours | Against | Theirs | Theirs over ours | Target | |\n|---|---|---|---|---|---|---|");
        for (Row row : rows) {
            double ours = median(row.ours);
            double theirs = row.peer.map(this::median).orElse(Double.NaN);
            boolean met = row.peer.isPresent() ? theirs / ours >= row.target : ours <= row.target;
            String target = row.peer.isPresent() ? ratio(row.target) : "Under " + figure(row.target, row.unit);
            String verdict = Double.isNaN(row.target)
                    ? ""
                    : row.peer.isPresent() && Double.isNaN(theirs) ? "not run" : met ? "met" : "MISSED";
            System.out.println("| "
                    + String.join(
                            " | ",
                            row.work,
                            figure(ours, row.unit),
                            row.against,
                            figure(theirs, row.unit),
                            ratio(theirs / ours),
                            target,
                            verdict)
                    + " |");
        }
    }

    private double median(Side side) {
        return StatUtils.percentile(
                figures.getOrDefault(side, List.of()).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                50);
    }

    private static String figure(double value, String unit) {
        if (Double.isNaN(value)) {
            return "";
        }
        return unit.equals("ns") && value >= 1e6
                ? String.format(Locale.ROOT, "%,.0f ms", value / 1e6)
                : String.format(Locale.ROOT, "%,.0f %s", value, unit);
    }

    private static String ratio(double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, value < 10 ? "%.2f" : "%.0f", value);
    }
}
