package dev.fourlink.csp;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.codec.ValueCodec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;

/** All that has been declared in a network and its subnetworks. */
final class Description {
    final List<ChannelSpec> channels = new ArrayList<>();
    final List<ProcessSpec> processes = new ArrayList<>();

    final List<ValueCodec.Substitute<?>> codecs = new ArrayList<>();

    /** The channels that the application writes, and those that it reads. */
    final SequencedSet<Chan<?>> inputs = new LinkedHashSet<>();

    final SequencedSet<Chan<?>> outputs = new LinkedHashSet<>();
    private final String name;
    private final Map<String, Set<String>> names = new HashMap<>();

    Description(String name) {
        this.name = name;
    }

    /** Takes a name, which must be new among things of its kind. */
    String claim(String kind, String wanted) {
        if (!names.computeIfAbsent(kind, _ -> new HashSet<>()).add(wanted)) {
            throw refusal("there is already a " + kind + " named '" + wanted + "'");
        }
        return wanted;
    }

    /** Grows with every declaration. */
    int size() {
        return names.values().stream().mapToInt(Set::size).sum() + inputs.size() + outputs.size();
    }

    BadInputException refusal(String problem) {
        return new BadInputException("network '" + name + "': " + problem);
    }
}
