package dev.fourlink.internal.jmt;

import dev.fourlink.internal.jmt.Observations.Quantity;
import dev.fourlink.internal.jmt.Station.Kind;
import java.util.List;
import java.util.Optional;

/** JMT's measures of one station, for one class or for all. */
final class StationFormulas {
    private final Translation model;
    private final SystemFormulas system;
    private final Station station;
    private final Optional<CustomerClass> jobClass;

    StationFormulas(Translation model, SystemFormulas system, Station station, Optional<CustomerClass> jobClass) {
        this.model = model;
        this.system = system;
        this.station = station;
        this.jobClass = jobClass;
    }

    Formula of(String type) {
        List<CustomerClass> present = model.traffic.classesAt(station);
        if (station.kind == Kind.CLASS_SWITCH && jobClass.isPresent()) {
            return Formula.none("JMT's releases differ on the class under which a class switch counts a job");
        }
        if (present.isEmpty() || !present.containsAll(jobClass.stream().toList())) {
            return Formula.none("no such job can come here");
        }
        return formula(type)
                .remarking(
                        jobClass.isPresent()
                                && model.traffic.routingsAt(station).values().stream()
                                        .anyMatch(Routing::switches),
                        "JMT counts a job that is switched as it is routed under its new class");
    }

    private Formula formula(String type) {
        return switch (type) {
            case "Number of Customers", "Customer Number", "Queue Length" -> held(Quantity.NUMBER);
            case "Response Time" -> station.kind.joins() ? Formula.UNKNOWN : held(Quantity.RESPONSE);
            case "Residence Time" ->
                held(Quantity.NUMBER)
                        .over(system.passages(jobClass))
                        .remarking(system.scalesByChain(jobClass), "JMT divides this by the passages of a whole chain")
                        .remarking(model.traffic.hasTasksAt(station), "this adds up the times of all a job's tasks");
            case "Queue Time" -> queueTime();
            case "Utilization" ->
                station.kind == Kind.DELAY
                        ? own(Quantity.NUMBER)
                        : station.kind.serves() ? own(Quantity.UTILIZATION) : Formula.UNKNOWN;
            // JMT counts the jobs that go into a fork, and the tasks that go into a join.
            case "Throughput", "Throughput per Sink" ->
                own(station.kind.forks() || station.kind.joins() ? Quantity.ARRIVAL_RATE : Quantity.THROUGHPUT);
            case "Drop Rate" ->
                station.kind.joins()
                        ? Formula.UNKNOWN
                        : own(Quantity.DROP_RATE)
                                .remarking(
                                        model.regionOf(station).isPresent(),
                                        "this includes the jobs that the station's region drops");
            case "Reneging Rate" -> own(Quantity.RENEGING_RATE);
            case "Response Time per Sink" ->
                model.graph.stations().stream()
                                        .filter(any -> any.kind == Kind.SINK)
                                        .count()
                                == 1
                        ? Formula.of(run -> run.timeInSystem(className()))
                        : Formula.UNKNOWN;
            default -> Formula.UNKNOWN;
        };
    }

    /** At a shared server it is the time by which a visit is longer than its service. */
    private Formula queueTime() {
        return switch (station.kind) {
            case SERVER, DELAY -> held(Quantity.WAIT);
            case SHARED_SERVER ->
                own(Quantity.RESPONSE)
                        .with(
                                own(Quantity.UTILIZATION)
                                        .times(station.servers())
                                        .over(own(Quantity.THROUGHPUT)),
                                (response, service) -> response - service);
            default -> Formula.UNKNOWN;
        };
    }

    /** A figure that depends on where a blocked job is said to be. */
    private Formula held(Quantity quantity) {
        return own(quantity)
                .remarking(
                        model.capacities.takesPartInBlocking(station),
                        "JMT counts a blocked job at the station that it waits for, and Fourlink where it is held");
    }

    private Formula own(Quantity quantity) {
        String node = model.names.of(station);
        return Formula.of(run -> run.at(node, className(), quantity));
    }

    private String className() {
        return jobClass.map(CustomerClass::name).orElse("");
    }
}
