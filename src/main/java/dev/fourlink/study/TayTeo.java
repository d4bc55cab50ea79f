package dev.fourlink.study;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.protocol.tandem.Tandem;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sections 3.3 and 4.3: how a tandem ends, and how its speed depends on processors and work. The text gives trends, and
 * no figures.
 */
final class TayTeo {
    private static final List<Integer> PROCESSORS = List.of(1, 2, 4);

    /** The paper's range of 6 to 40 times 8 ms. */
    private static final List<Integer> WORK_MS = List.of(48, 96, 160, 240, 320);

    private static final int STATIONS_WITH_WORK = 4;
    private static final int CUSTOMERS_WITH_WORK = 100;

    /** Our reading of "close to linear", as a fraction of the processors. */
    private static final double NEAR_LINEAR = 0.9;

    private record Setting(int stations, int customers, int workMs, int processors) {
        Setting on(int others) {
            return new Setting(stations, customers, workMs, others);
        }

        ExperimentCase withoutProcessors() {
            return ExperimentCase.of("stations", stations)
                    .and("customers", customers)
                    .and("work_ms", workMs);
        }
    }

    private final Map<Setting, Result> results;
    private final List<Findings.Row> rows = new ArrayList<>();

    private TayTeo(Map<Setting, Result> results) {
        this.results = results;
    }

    static Findings reproduce(CaseRunner runner) {
        List<Setting> plain = Stream.of(4, 8)
                .flatMap(stations -> Stream.of(5_000, 10_000).map(customers -> new Setting(stations, customers, 0, 1)))
                .toList();
        List<Setting> working = WORK_MS.stream()
                .map(work -> new Setting(STATIONS_WITH_WORK, CUSTOMERS_WITH_WORK, work, 1))
                .toList();
        var settings = new ArrayList<Setting>();
        for (Setting setting : plain) {
            PROCESSORS.forEach(processors -> settings.add(setting.on(processors)));
            settings.addAll(List.of(setting.on(setting.stations + 1), setting.on(2 * setting.stations)));
        }
        working.forEach(setting -> PROCESSORS.forEach(processors -> settings.add(setting.on(processors))));
        var study = new TayTeo(runner.run(settings, TayTeo::run));
        settings.forEach(study::report);
        plain.forEach(study::judgeProcessors);
        PROCESSORS.stream()
                .skip(1)
                .forEach(processors -> study.judgeWork(
                        working.stream().map(setting -> setting.on(processors)).toList()));
        study.rows.add(
                ExperimentCase.of("stations", 4).claim("deadlocks without the pseudo-arrival", deadlocksAtTheEnd()));
        return new Findings(
                study.rows,
                List.of(
                        "The paper ran on workstations and gives trends only. Ours are T414s in a line, with neighbours placed together.",
                        "The work is for each event, so a job costs twice that at a station. The speedup is over the same processes on one processor."));
    }

    private void report(Setting setting) {
        ExperimentCase of = setting.withoutProcessors().and("processors", setting.processors);
        rows.add(of.measured("speedup", speedup(setting)));
        rows.add(of.measured("communication ratio", ratio(setting)));
    }

    private void judgeProcessors(Setting setting) {
        ExperimentCase of = setting.withoutProcessors();
        Setting full = setting.on(setting.stations + 1);
        rows.add(of.claim(
                "time falls as processors are added",
                rises(
                        Stream.concat(PROCESSORS.stream().map(setting::on), Stream.of(full))
                                .toList(),
                        this::speedup)));
        rows.add(of.claim(
                "processors beyond n + 1 add nothing", speedup(setting.on(2 * setting.stations)) <= speedup(full)));
        rows.add(of.measured("pseudo-arrivals", (double) result(full).messages().control())
                .exactly(setting.stations));
        rows.add(of.measured("null messages", (double) result(full).messages().nulls())
                .exactly(0));
    }

    private void judgeWork(List<Setting> byWork) {
        Setting heaviest = byWork.getLast();
        ExperimentCase of = ExperimentCase.of("stations", heaviest.stations)
                .and("customers", heaviest.customers)
                .and("processors", heaviest.processors);
        rows.add(of.claim("speedup rises with work", rises(byWork, this::speedup)));
        rows.add(of.claim("speedup nears linear", speedup(heaviest) >= NEAR_LINEAR * heaviest.processors));
        rows.add(of.claim("communication ratio falls with work", rises(byWork.reversed(), this::ratio)));
    }

    private static boolean rises(List<Setting> settings, ToDoubleFunction<Setting> figure) {
        return IntStream.range(1, settings.size())
                .allMatch(i -> figure.applyAsDouble(settings.get(i)) > figure.applyAsDouble(settings.get(i - 1)));
    }

    private double speedup(Setting setting) {
        return (double) result(setting.on(1)).outcome().elapsed().toNanos()
                / (double) result(setting).outcome().elapsed().toNanos();
    }

    private double ratio(Setting setting) {
        return result(setting).outcome().usage().orElseThrow().communicationRatio();
    }

    private Result result(Setting setting) {
        return Objects.requireNonNull(results.get(setting));
    }

    /** As in their figure 7, the generator joins the first stations unless there is a processor to spare. */
    private static Result run(Setting setting) {
        var seats = new HashMap<>(Map.of("customers", 0));
        for (int station = 1; station <= setting.stations; station++) {
            seats.put(
                    "s" + station,
                    setting.processors > setting.stations
                            ? station
                            : (station - 1) * setting.processors / setting.stations);
        }
        return Simulation.of(model(setting.stations, setting.customers, Duration.ofMillis(2L * setting.workMs)))
                .withProtocol(Protocol.TANDEM)
                .withMachine(Machine.virtual(Grid.line(setting.processors), Chip.T414)
                        .withPlacement(Placement.of(seats)))
                .run();
    }

    private static boolean deadlocksAtTheEnd() {
        var engine = new SimulationRun(new ModelGraph(model(4, CUSTOMERS_WITH_WORK, Duration.ZERO)));
        return ExpectedDeadlocks.in(Tandem.withoutPseudoArrivals(engine)).isPresent();
    }

    static Model model(int stations, int customers, Duration work) {
        Model.Builder builder = Model.builder("tandem-" + stations)
                .until(2.0 * customers)
                .node(NodeSpec.source("customers", Distribution.exponential(1))
                        .limit(customers)
                        .to("s1"));
        for (int station = 1; station <= stations; station++) {
            builder.node(NodeSpec.server("s" + station, Distribution.exponential(0.8))
                    .work(work)
                    .to(station < stations ? "s" + (station + 1) : Model.EXIT));
        }
        return builder.build();
    }
}
