package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Translates a station that serves jobs: its times, servers, order and patience. */
final class Servers {
    private final Traffic traffic;
    private final Distributions distributions;
    private final Remarks remarks;
    private final Map<Station, Map<CustomerClass, Times>> times = new HashMap<>();

    Servers(Traffic traffic, Distributions distributions, Remarks remarks) {
        this.traffic = traffic;
        this.distributions = distributions;
        this.remarks = remarks;
    }

    /** For each class that comes, its service times or, at a source, its intervals. */
    Map<CustomerClass, Times> timesAt(Station station) {
        return times.computeIfAbsent(station, _ -> {
            var byClass = new LinkedHashMap<CustomerClass, Times>();
            for (CustomerClass jobClass : traffic.classesAt(station)) {
                byClass.put(
                        jobClass,
                        distributions.of(station.required("ServiceStrategy").of(jobClass), jobClass));
            }
            return byClass;
        });
    }

    Map<String, Object> keys(Station station) {
        Map<CustomerClass, Times> services = timesAt(station);
        Map<String, Object> keys = ModelText.map();
        if (areAlike(services.values())) {
            keys.put("service", services.values().iterator().next().value());
        } else {
            Map<String, Object> byClass = ModelText.map();
            services.forEach((jobClass, each) -> byClass.put(jobClass.name(), each.value()));
            keys.put("services", byClass);
        }
        if (station.kind == Station.Kind.DELAY) {
            keys.put("servers", "infinite");
        } else {
            requirePlainServers(station, services.keySet());
            if (station.servers() > 1) {
                keys.put("servers", station.servers());
            }
            keys.putAll(Disciplines.of(station, services, remarks));
        }
        patience(station).ifPresent(patience -> keys.put("patience", patience.value()));
        return keys;
    }

    /** How long a job waits before it reneges. Any impatience that a plain server's queue cannot have is refused. */
    Optional<Times> patience(Station station) {
        Parameter all = station.optional("Impatience")
                .filter(given -> !given.parts().isEmpty())
                .orElse(null);
        if (all == null) {
            return Optional.empty();
        }
        List<CustomerClass> classes = traffic.classesAt(station);
        var patiences = new ArrayList<Times>();
        for (CustomerClass jobClass : classes) {
            Parameter impatience = all.of(jobClass);
            if (impatience.isNull()) {
                continue;
            }
            if (!impatience.kind().equals("Reneging")) {
                remarks.refuse(
                        impatience.element(),
                        impatience.kind().equals("Balking")
                                ? "balking"
                                : "the impatience " + Excerpts.quoted(impatience.kind()));
            } else if (station.kind != Station.Kind.SERVER) {
                remarks.refuse(impatience.element(), "reneging anywhere but at a non-preemptive queue");
            } else {
                patiences.add(distributions.of(impatience, jobClass));
            }
        }
        if (!patiences.isEmpty() && (patiences.size() < classes.size() || !areAlike(patiences))) {
            remarks.refuse(all.element(), "reneging that differs by class");
        }
        return patiences.stream().findFirst();
    }

    private static boolean areAlike(Collection<Times> some) {
        return some.size() == 1
                || (Set.copyOf(some).size() == 1 && some.stream().noneMatch(Times::isReplayed));
    }

    /** Later releases describe even identical servers as a pool of one type. */
    private void requirePlainServers(Station station, Set<CustomerClass> classes) {
        requireOnes(station, "numberOfVisits", classes, "several visits for each arrival");
        requireOnes(station, "classParallelism", classes, "jobs that take several servers at once");
        station.optional("serversPerServerType").ifPresent(pools -> {
            if (pools.parts().size() > 1) {
                remarks.refuse(pools.element(), "servers of several types");
            } else if (pools.parts().stream().anyMatch(pool -> pool.count() != station.servers())) {
                remarks.refuse(pools.element(), "a type of server whose number is not the station's");
            }
        });
        for (Parameter pool :
                station.optional("serverCompatibilities").map(Parameter::parts).orElse(List.of())) {
            if (!classes.stream().allMatch(jobClass -> pool.of(jobClass).truth())) {
                remarks.refuse(pool.element(), "servers that take only some classes");
            }
        }
    }

    private void requireOnes(Station station, String parameter, Set<CustomerClass> classes, String feature) {
        station.optional(parameter)
                .filter(all -> !all.parts().isEmpty())
                .filter(all ->
                        classes.stream().anyMatch(jobClass -> all.of(jobClass).count() != 1))
                .ifPresent(all -> remarks.refuse(all.element(), feature));
    }
}
