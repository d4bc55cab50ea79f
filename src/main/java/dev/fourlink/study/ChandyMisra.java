package dev.fourlink.study;

import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.protocol.tandem.NaiveTandemRule;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import dev.fourlink.simulation.JobEvent;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Section 2: the worked example, and the two networks that deadlock without TEXS. */
final class ChandyMisra {
    /** The paper gives D no service time. */
    static final Model WORKED_EXAMPLE = model(
            "worked-example",
            NodeSpec.sourceAt("jobs", 5, 8).to("A"),
            NodeSpec.server("A", Distribution.sequence(7, 2)).to(Route.sequence("C", "B")),
            server("B", 2).to("D"),
            server("C", 5).to("D"),
            server("D", 3).to(Model.EXIT));

    static final Model MERGE_IN_LOOP = model(
            "merge-in-loop",
            NodeSpec.source("source", Distribution.constant(5)).limit(4).to("P"),
            server("P", 1).to("Q"),
            server("Q", 2).to(Route.sequence("P", Model.EXIT)));

    static final Model FORK_AND_MERGE = model(
            "fork-and-merge",
            NodeSpec.sourceAt("x", 5, 6, 7, 8, 9).to(Route.sequence("A", "B", "A", "A", "B")),
            server("A", 10).to("y"),
            server("B", 1).to("y"),
            NodeSpec.join("y").to(Model.EXIT));

    private ChandyMisra() {}

    static Findings reproduce() {
        var rows = new ArrayList<>(workedExample());
        var notes = new ArrayList<String>();
        for (Model model : List.of(MERGE_IN_LOOP, FORK_AND_MERGE)) {
            ExperimentCase of = ExperimentCase.of("network", model.name());
            Optional<DeadlockException> deadlock =
                    ExpectedDeadlocks.in(NaiveTandemRule.network(new SimulationRun(new ModelGraph(model))));
            rows.add(of.and("protocol", "naive").claim("deadlocks", deadlock.isPresent()));
            deadlock.ifPresent(report -> notes.add("In " + model + ", the naive scheme leaves these stuck: "
                    + report.stuck().stream()
                            .map(stuck -> stuck.process() + " (" + stuck.operation() + " "
                                    + String.join(", ", stuck.channels()) + ")")
                            .collect(Collectors.joining(", "))
                    + "."));
            Result texs = Simulation.of(model)
                    .withProtocol(Protocol.TEXS)
                    .withMachine(ExpectedDeadlocks.MACHINE)
                    .run();
            Result sequential =
                    Simulation.of(model).withProtocol(Protocol.SEQUENTIAL).run();
            rows.add(of.and("protocol", "texs")
                    .claim("ends with the sequential result", texs.digest().equals(sequential.digest())));
            rows.add(of.and("protocol", "texs")
                    .measured("null messages", (double) texs.messages().nulls()));
        }
        return new Findings(rows, notes);
    }

    /** It runs under null messages that carry their jobs, to tell J1 from J2. */
    private static List<Findings.Row> workedExample() {
        var events = new ArrayList<JobEvent>();
        Simulation.of(WORKED_EXAMPLE)
                .withProtocol(Protocol.NULL_MESSAGE)
                .withMachine(ExpectedDeadlocks.MACHINE)
                .withEvents(events::add)
                .run();
        events.removeIf(event -> event.kind() != JobEvent.Kind.DEPART);
        ExperimentCase of = ExperimentCase.of("network", WORKED_EXAMPLE.name()).and("protocol", "null-message");
        return List.of(
                departure(of, events, 1, "A").exactly(12),
                departure(of, events, 2, "A").exactly(14),
                departure(of, events, 2, "B").exactly(16),
                departure(of, events, 1, "C").exactly(17),
                of.claim(
                        "D takes J2 first",
                        departure(of, events, 2, "D").measured()
                                < departure(of, events, 1, "D").measured()));
    }

    private static Findings.Row departure(ExperimentCase of, List<JobEvent> departures, int job, String node) {
        return of.measured(
                "J" + job + " leaves " + node,
                departures.stream()
                        .filter(event -> event.job() == job && event.node().equals(node))
                        .mapToDouble(JobEvent::time)
                        .findFirst()
                        .orElse(Double.NaN));
    }

    private static NodeSpec server(String name, double service) {
        return NodeSpec.server(name, Distribution.constant(service));
    }

    private static Model model(String name, NodeSpec... nodes) {
        Model.Builder builder = Model.builder(name).until(100);
        List.of(nodes).forEach(builder::node);
        return builder.build();
    }
}
