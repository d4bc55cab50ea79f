package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Quantities;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * A finite capacity region. A job that it has no room for is dropped, or waits outside it without holding up its
 * sender.
 */
final class Region {
    /**
     * A limit on the jobs of some classes.
     *
     * @param label the class or group that it is for; empty if it is for all
     */
    record Limit(String label, List<CustomerClass> classes, int jobs, boolean drops) {}

    private static final Set<String> PARTS = Set.of(
            "regionNode",
            "globalConstraint",
            "globalMemoryConstraint",
            "classConstraint",
            "classMemoryConstraint",
            "dropRules",
            "classWeight",
            "classSize",
            "classSoftDeadline",
            "classDueDate",
            "groupConstraint",
            "groupMemoryConstraint",
            "groupClassList");

    final Element element;
    final String name;

    /** Those that jobs can come to. */
    final List<Station> members;

    private final StationGraph graph;
    private final Remarks remarks;
    private final List<CustomerClass> classes;
    private final List<Limit> limits = new ArrayList<>();

    Region(Element element, StationGraph graph, Traffic traffic, Capacities capacities, Remarks remarks) {
        this.element = element;
        this.graph = graph;
        this.remarks = remarks;
        name = element.required("name");
        remarks.allowOnly(element, Set.of("name", "type"), PARTS);
        members = element.all("regionNode").stream()
                .map(node -> graph.station(node, node.required("nodeName")))
                .filter(station -> !traffic.classesAt(station).isEmpty())
                .distinct()
                .toList();
        classes = graph.classes().stream()
                .filter(jobClass -> members.stream()
                        .anyMatch(member -> traffic.classesAt(member).contains(jobClass)))
                .toList();
        readLimits("Constraint", "maxJobs", "classWeight", "weight");
        readLimits("MemoryConstraint", "maxMemory", "classSize", "size");
        if (!limits.isEmpty()) {
            limits.forEach(this::checkWaiting);
            members.forEach(member -> checkMember(member, traffic, capacities));
        }
    }

    /** None is implied by another. */
    List<Limit> limits() {
        return limits;
    }

    boolean makesJobsWait() {
        return limits.stream().anyMatch(limit -> !limit.drops);
    }

    boolean countsAll(Limit limit) {
        return limit.classes.size() == classes.size();
    }

    /** Jobs count by their weights against one set of constraints, and by their sizes against another. */
    private void readLimits(String suffix, String most, String costTag, String costAttribute) {
        ToDoubleFunction<CustomerClass> cost = jobClass -> forClass(costTag, jobClass)
                .map(given -> given.number(costAttribute))
                .orElse(1.0);
        for (Element global : element.all("global" + suffix)) {
            add(global, "", classes, global.number(most), cost);
        }
        for (Element own : element.all("class" + suffix)) {
            CustomerClass jobClass = graph.jobClass(own, own.required("jobClass"));
            add(own, jobClass.name(), List.of(jobClass), own.number(most + "PerClass"), cost);
        }
        for (Element ofGroup : element.all("group" + suffix)) {
            String group = ofGroup.required("jobGroup");
            List<CustomerClass> grouped = element.all("groupClassList").stream()
                    .flatMap(list -> list.all("groupClass").stream())
                    .filter(entry -> entry.required("jobGroup").equals(group))
                    .map(entry -> graph.jobClass(entry, entry.required("jobClass")))
                    .toList();
            add(ofGroup, group, grouped, ofGroup.number(most + "PerGroup"), cost);
        }
    }

    private void add(
            Element where, String label, List<CustomerClass> named, double most, ToDoubleFunction<CustomerClass> cost) {
        List<CustomerClass> counted = classes.stream()
                .filter(jobClass -> named.contains(jobClass) && cost.applyAsDouble(jobClass) != 0)
                .toList();
        if (most < 0 || counted.isEmpty()) {
            return;
        }
        double jobs = Math.floor(most / cost.applyAsDouble(counted.getFirst()));
        if (counted.stream().mapToDouble(cost).distinct().count() > 1) {
            remarks.refuse(where, "one limit on classes of different weights or sizes");
        } else if (counted.stream().map(this::drops).distinct().count() > 1) {
            remarks.refuse(where, "one limit that drops some classes and makes others wait");
        } else if (jobs < 1) {
            remarks.refuse(where, "a limit that admits no job");
        } else {
            var limit = new Limit(label, counted, (int) jobs, drops(counted.getFirst()));
            if (limits.stream().noneMatch(other -> implies(other, limit))) {
                limits.removeIf(other -> implies(limit, other));
                limits.add(limit);
            }
        }
    }

    private static boolean implies(Limit one, Limit other) {
        return one.jobs <= other.jobs && one.classes.containsAll(other.classes);
    }

    private boolean drops(CustomerClass jobClass) {
        return forClass("dropRules", jobClass)
                .map(rule -> rule.parse("dropThisClass", rule.required("dropThisClass"), Quantities::truth))
                .orElse(false);
    }

    private Optional<Element> forClass(String tag, CustomerClass jobClass) {
        return element.all(tag).stream()
                .filter(given -> given.required("jobClass").equals(jobClass.name()))
                .findFirst();
    }

    /** JMT admits the first job of the highest priority for which every limit has room, and we the longest blocked. */
    private void checkWaiting(Limit limit) {
        if (limit.drops) {
            return;
        }
        if (limit.classes.stream().map(CustomerClass::priority).distinct().count() > 1) {
            remarks.refuse(element, "jobs that wait for a region in order of priority");
        }
        if (limits.stream()
                .anyMatch(other -> !other.equals(limit) && !Collections.disjoint(other.classes, limit.classes))) {
            remarks.refuse(element, "jobs that wait for two of a region's limits at once");
        }
    }

    private void checkMember(Station member, Traffic traffic, Capacities capacities) {
        boolean switchesInside =
                member.kind == Station.Kind.CLASS_SWITCH && !limits.stream().allMatch(this::countsAll);
        boolean switchesOnTheWay = traffic.routingsAt(member).values().stream().anyMatch(Routing::switches);
        if (member.kind.forks() || member.kind.joins()) {
            remarks.refuse(element, "the fork or join " + member + " inside a region");
        } else if (member.kind == Station.Kind.SOURCE || member.kind == Station.Kind.SINK) {
            remarks.refuse(element, "the source or sink " + member + " inside a region");
        } else if (switchesInside || switchesOnTheWay) {
            remarks.refuse(element, "the change of class at " + member + " inside a region");
        } else if (capacities.takesPartInBlocking(member)) {
            remarks.refuse(element, "BAS blocking at " + member + " inside a region");
        } else if (capacities.isFinite(member) && makesJobsWait()) {
            remarks.refuse(element, "the finite queue " + member + " inside a region that makes jobs wait");
        }
    }
}
