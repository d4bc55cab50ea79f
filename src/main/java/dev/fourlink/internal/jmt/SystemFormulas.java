package dev.fourlink.internal.jmt;

import dev.fourlink.internal.jmt.Observations.Quantity;
import dev.fourlink.internal.jmt.Station.Kind;
import dev.fourlink.internal.jmt.Traffic.At;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * JMT's measures of the whole system, as in its {@code GlobalJobInfoList}. They are of <em>passages</em>: an open job's
 * ends at a sink, and a closed job's each time that it comes to its class's reference station.
 */
final class SystemFormulas {
    private static final String EACH_TIME =
            "JMT counts each completed passage once, and this counts each time that a job takes the class";

    private final Translation model;
    private final Traffic traffic;

    /**
     * Earlier releases count a passage under every class that the job had in it, and later ones under its last. Only
     * later ones write {@code maxEvents}, which is the best sign that a file has.
     */
    private final boolean countsEveryClass;

    SystemFormulas(Translation model) {
        this.model = model;
        traffic = model.traffic;
        countsEveryClass = model.graph.sim.optional("maxEvents").isEmpty();
    }

    /** An empty class stands for all. */
    Formula of(String type, Optional<CustomerClass> jobClass) {
        return switch (type) {
            case "System Number of Customers", "System Customer Number" -> number(jobClass);
            case "System Throughput" -> passages(jobClass);
            case "System Response Time" -> response(jobClass);
            case "System Power", "Power" -> passages(jobClass).over(response(jobClass));
            case "System Drop Rate" ->
                total(jobClass, Quantity.DROP_RATE, station -> !station.kind.joins())
                        .remarking(traffic.hasForks(), "JMT does not count the tasks of forks that are dropped");
            case "System Reneging Rate" -> total(jobClass, Quantity.RENEGING_RATE, station -> station.kind.serves());
            default -> Formula.UNKNOWN;
        };
    }

    /** The passages in a unit of time. */
    Formula passages(Optional<CustomerClass> jobClass) {
        if (jobClass.isEmpty()) {
            return Formula.sum(model.graph.classes().stream().map(this::endedIn));
        }
        return countsEveryClass && traffic.isSwitched(jobClass.get())
                ? withClass(jobClass.get())
                : endedIn(jobClass.get());
    }

    /** Whether a release that wrote this file divides a switched class's residence time in some other way. */
    boolean scalesByChain(Optional<CustomerClass> jobClass) {
        return !countsEveryClass && jobClass.filter(traffic::isSwitched).isPresent();
    }

    private Formula response(Optional<CustomerClass> jobClass) {
        if (jobClass.isEmpty()) {
            return Formula.sum(model.graph.classes().stream().map(this::timeInPassages))
                    .over(passages(jobClass));
        }
        if (countsEveryClass && traffic.isSwitched(jobClass.get())) {
            return number(jobClass).over(passages(jobClass));
        }
        return timeInPassages(jobClass.get())
                .over(passages(jobClass))
                .remarking(
                        jobClass.get().isClosed() && traffic.isSwitched(jobClass.get()),
                        "JMT times whole cycles, under the class in which each ends");
    }

    /** The time that a class's passages take, in a unit of time. By Little's law it is a number of jobs. */
    private Formula timeInPassages(CustomerClass jobClass) {
        if (jobClass.isClosed() && !traffic.hasForks()) {
            return number(Optional.of(jobClass));
        }
        if (jobClass.isClosed()) {
            return Formula.of(_ -> jobClass.population());
        }
        return endedIn(jobClass)
                .with(
                        Formula.of(run -> run.timeInSystem(jobClass.name())),
                        (rate, time) -> rate == 0 ? 0 : rate * time);
    }

    /** JMT counts a forked job once, however many tasks it has. */
    private Formula number(Optional<CustomerClass> jobClass) {
        if (traffic.hasForks()) {
            return Formula.sum(jobClass.map(List::of).orElse(List.copyOf(model.graph.classes())).stream()
                            .map(this::timeInPassages))
                    .remarking(
                            jobClass.filter(traffic::isSwitched).isPresent() || losesJobs(),
                            "with forks, this counts only the jobs that complete, under their last class");
        }
        String name = jobClass.map(CustomerClass::name).orElse("");
        return Formula.sum(model.nodeNames().stream()
                .map(node -> Formula.of(run -> run.at(node, name, Quantity.NUMBER))));
    }

    private boolean losesJobs() {
        return model.graph.stations().stream()
                .anyMatch(station -> model.capacities.isFinite(station)
                        || model.regionOf(station).isPresent()
                        || model.servers.patience(station).isPresent());
    }

    private Formula endedIn(CustomerClass jobClass) {
        return total(Optional.of(jobClass), Quantity.ARRIVAL_RATE, station -> ends(new At(station, jobClass)))
                .remarking(
                        traffic.hasForks()
                                && model.graph.stations().stream()
                                        .anyMatch(station ->
                                                ends(new At(station, jobClass)) && traffic.hasTasksAt(station)),
                        "JMT does not count the tasks of forks that end a passage unjoined");
    }

    private static boolean ends(At at) {
        return at.jobClass().isClosed()
                ? at.station().name.equals(at.jobClass().reference())
                : at.station().kind == Kind.SINK;
    }

    /** The passages that begin in a class, and those that switch to it for the first time. */
    private Formula withClass(CustomerClass jobClass) {
        List<At> all = model.graph.stations().stream()
                .flatMap(station -> traffic.classesAt(station).stream().map(each -> new At(station, each)))
                .toList();
        Set<At> hadIt = without(
                jobClass,
                all.stream()
                        .filter(at -> at.jobClass().equals(jobClass))
                        .flatMap(at -> traffic.after(at).stream())
                        .filter(at -> !ends(at)));
        Set<At> neverHadIt = without(
                jobClass,
                all.stream().filter(at -> at.jobClass().isClosed() ? ends(at) : at.station().kind == Kind.SOURCE));
        var terms = new ArrayList<Formula>();
        terms.add(
                jobClass.isClosed()
                        ? endedIn(jobClass)
                        : total(Optional.of(jobClass), Quantity.THROUGHPUT, station -> station.kind == Kind.SOURCE));
        for (At at : neverHadIt) {
            double chance = traffic.switchesAt(at.station())
                    .getOrDefault(at.jobClass(), Map.of())
                    .getOrDefault(jobClass, 0.0);
            if (chance > 0) {
                terms.add(total(Optional.of(at.jobClass()), Quantity.THROUGHPUT, at.station()::equals)
                        .times(chance)
                        .remarking(hadIt.contains(at), EACH_TIME));
            }
        }
        return Formula.sum(terms.stream()).remarking(traffic.hasForks() || losesJobs(), EACH_TIME);
    }

    /** Where a job can come to from these places, in one passage and without taking this class. */
    private Set<At> without(CustomerClass jobClass, Stream<At> starts) {
        var seen = new LinkedHashSet<At>();
        var unvisited = new ArrayDeque<>(starts.toList());
        for (At at = unvisited.poll(); at != null; at = unvisited.poll()) {
            if (!at.jobClass().equals(jobClass) && seen.add(at)) {
                traffic.after(at).stream().filter(next -> !ends(next)).forEach(unvisited::add);
            }
        }
        return seen;
    }

    private Formula total(Optional<CustomerClass> jobClass, Quantity quantity, Predicate<Station> counted) {
        String name = jobClass.map(CustomerClass::name).orElse("");
        return Formula.sum(model.graph.stations().stream()
                .filter(station ->
                        counted.test(station) && !traffic.classesAt(station).isEmpty())
                .map(model.names::of)
                .map(node -> Formula.of(run -> run.at(node, name, quantity))));
    }
}
