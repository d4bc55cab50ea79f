package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.Set;
import java.util.stream.Stream;

/** A node of a JMT model. Its sections, for input, service and output, tell what kind it is. */
final class Station {
    enum Kind {
        SOURCE("RandomSource ServiceTunnel Router"),
        SINK("JobSink"),
        SERVER("Queue Server Router"),
        PREEMPTIVE_SERVER("Queue PreemptiveServer Router"),
        SHARED_SERVER("Queue PSServer Router"),
        DELAY("Queue Delay Router"),
        ROUTER("Queue ServiceTunnel Router"),
        LOGGER("Queue LogTunnel Router"),
        CLASS_SWITCH("Queue ClassSwitch Router"),
        FORK("Queue ServiceTunnel Fork"),
        JOIN("Join ServiceTunnel Router"),
        SCALER("Join ServiceTunnel Fork"),
        UNSUPPORTED("");

        private final String sections;

        Kind(String sections) {
            this.sections = sections;
        }

        /** Whether jobs spend time in its service. */
        boolean serves() {
            return this == SERVER || this == PREEMPTIVE_SERVER || this == SHARED_SERVER || this == DELAY;
        }

        boolean forks() {
            return this == FORK || this == SCALER;
        }

        boolean joins() {
            return this == JOIN || this == SCALER;
        }
    }

    /** Only queue orders and measures that we do not support read these. */
    private static final Set<String> CHILDREN =
            Set.of("section", "classSoftDeadlines", "quantumSize", "quantumSwitchoverTime");

    private static final Map<String, String> OTHER_SECTIONS = Map.of(
            "Storage", "a Petri-net place",
            "Store", "a Petri-net place",
            "Enabling", "a Petri-net transition",
            "Semaphore", "a semaphore",
            "Terminal", "a terminal",
            "Cache", "a cache",
            "LimitedPollingServer", "a polling server",
            "GatedPollingServer", "a polling server",
            "ExhaustivePollingServer", "a polling server",
            "PSServerPriority", "processor sharing with priorities");

    final Element element;
    final String name;
    final Kind kind;

    /** In the order of the file's connections. */
    final SequencedSet<Station> targets = new LinkedHashSet<>();

    /** The jobs that are here at time 0. */
    final Map<CustomerClass, Integer> preload = new LinkedHashMap<>();

    private final Map<String, Parameter> parameters = new HashMap<>();

    Station(Element element, Remarks remarks) {
        this.element = element;
        name = element.required("name");
        List<String> sections = element.all("section").stream()
                .map(section -> section.required("className"))
                .toList();
        if (sections.isEmpty()) {
            throw element.error("it has no <section>");
        }
        kind = Stream.of(Kind.values())
                .filter(known -> known.sections.equals(String.join(" ", sections)))
                .findFirst()
                .orElse(Kind.UNSUPPORTED);
        if (kind == Kind.UNSUPPORTED) {
            remarks.refuse(
                    element,
                    sections.stream()
                            .flatMap(section -> Stream.ofNullable(OTHER_SECTIONS.get(section)))
                            .findFirst()
                            .orElse("a node with the sections " + Excerpts.listed(sections)));
        } else {
            remarks.allowOnly(element, Set.of("name"), CHILDREN);
            element.all("section").forEach(section -> SectionParameters.read(section, parameters, remarks));
        }
    }

    /** The name is one that {@link SectionParameters} knows. */
    Optional<Parameter> optional(String parameter) {
        return Optional.ofNullable(parameters.get(parameter));
    }

    Parameter required(String parameter) {
        return optional(parameter).orElseThrow(() -> element.error("the parameter '" + parameter + "' is missing"));
    }

    /** How many servers it has, unless it is a delay. */
    int servers() {
        Parameter count = required("maxJobs");
        var _ = count.positive();
        return count.count();
    }

    @Override
    public String toString() {
        return Excerpts.quoted(name);
    }
}
