package dev.fourlink.study;

import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.engine.statistics.NodeCounters;
import dev.fourlink.internal.protocol.dmp.DeadlockManagementProtocol;
import dev.fourlink.internal.protocol.dmp.ProbeObserver;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/**
 * The car wash under {@code dmp}: the two deadlocks that earlier probes miss, and its messages beside those of
 * {@code recovery}.
 */
final class Jovanovich {
    static final int CARS = 1000;
    private static final int CARS_IN_A_HARD_CASE = 100;

    private Jovanovich() {}

    static Findings reproduce() {
        var rows = new ArrayList<>(hardCases());
        Simulation carWash = Simulation.of(CarWash.model(2, CARS)).withMachine(ExpectedDeadlocks.MACHINE);
        String digest = carWash.withProtocol(Protocol.SEQUENTIAL).run().digest();
        for (Protocol protocol : List.of(Protocol.DMP, Protocol.RECOVERY)) {
            Result result = carWash.withProtocol(protocol).run();
            ExperimentCase of = ExperimentCase.of("case", "car wash").and("protocol", protocol.toString());
            rows.add(of.claim("ends with the sequential result", result.digest().equals(digest)));
            rows.add(of.measured("job messages", (double) result.messages().job()));
            rows.add(of.measured("control messages", (double) result.messages().control()));
            rows.add(of.measured(
                    "control messages a car", (double) result.messages().control() / CARS));
        }
        return new Findings(
                rows,
                List.of(
                        "The paper gives no times and no counts of messages. Ours has " + CARS
                                + " cars, and a chip for each process.",
                        "In the two hard cases only the exit's watchdog runs, so every probe starts outside the cycle."
                                + " They have one wash, so that a probe can come again only by going round that cycle."));
    }

    private static List<Findings.Row> hardCases() {
        var graph = new ModelGraph(CarWash.model(1, CARS_IN_A_HARD_CASE));
        int exit = graph.declared().indexOf(graph.node(Model.EXIT));
        int source = graph.declared().indexOf(graph.node("cars"));
        var cycles = new LongAdder();
        var ends = new LongAdder();
        var engine = new SimulationRun(graph);
        boolean ended = ExpectedDeadlocks.in(DeadlockManagementProtocol.network(engine, new ProbeObserver() {
                    @Override
                    public boolean hasWatchdog(int manager) {
                        return manager == exit;
                    }

                    @Override
                    public void probeCameAgain(int manager, int initiator) {
                        cycles.add(manager != initiator ? 1 : 0);
                    }

                    @Override
                    public void probeMetAnEnd(int manager, int initiator) {
                        ends.add(manager == source ? 1 : 0);
                    }
                }))
                .isEmpty();
        boolean allWashed = ended
                && engine.finish().stream().mapToLong(NodeCounters::completed).sum() == CARS_IN_A_HARD_CASE;
        ExperimentCase cycle =
                ExperimentCase.of("case", "initiator outside a dark cycle").and("protocol", "dmp");
        ExperimentCase end =
                ExperimentCase.of("case", "waiting for a node that has ended").and("protocol", "dmp");
        return List.of(
                cycle.claim("detected, and every car is washed", cycles.sum() > 0 && allWashed),
                cycle.measured("detections", cycles.doubleValue()),
                end.claim("detected, and every car is washed", ends.sum() > 0 && allWashed),
                end.measured("detections", ends.doubleValue()));
    }
}
