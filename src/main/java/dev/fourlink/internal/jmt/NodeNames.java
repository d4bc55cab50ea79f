package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Names for our nodes and groups: JMT's own wherever our file allows them, and never the same one twice. */
final class NodeNames {
    /** YAML reads this key as an order to merge maps. */
    static final String MERGE_KEY = "<<";

    private static final String EXIT = "exit";

    private final Set<String> taken = new HashSet<>(Set.of(EXIT, MERGE_KEY));
    private final Map<Station, String> changed = new HashMap<>();

    NodeNames(Collection<Station> stations, Remarks remarks) {
        stations.forEach(station -> taken.add(station.name));
        for (Station station : stations) {
            if (station.name.equals(MERGE_KEY) || (station.name.equals(EXIT) && station.kind != Station.Kind.SINK)) {
                changed.put(station, unused(station.name + " (node)"));
                remarks.warn(
                        station.element,
                        "this name is reserved, so the node is called " + Excerpts.quoted(of(station)));
            }
        }
    }

    String of(Station station) {
        return changed.getOrDefault(station, station.name);
    }

    /** A new name, for a node that does a part of this station's work. */
    String part(Station station, String part) {
        return unused(station.name + " (" + part + ")");
    }

    /** This name, with a number after it if it is in use. */
    String unused(String wanted) {
        String name = wanted;
        for (int number = 2; !taken.add(name); number++) {
            name = wanted + " " + number;
        }
        return name;
    }
}
