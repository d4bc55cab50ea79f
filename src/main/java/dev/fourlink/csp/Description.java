package dev.fourlink.csp;

import dev.fourlink.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** All that has been declared in a network and its subnetworks. */
final class Description {
    final List<ChannelSpec> channels = new ArrayList<>();
    final List<ProcessSpec> processes = new ArrayList<>();

    private final String name;
    private final Set<String> names = new HashSet<>();

    Description(String name) {
        this.name = name;
    }

    /** Takes a name, which must be new among things of its kind. */
    String claim(String kind, String wanted) {
        if (!names.add(kind + " " + wanted)) {
            throw refusal("there is already a " + kind + " named '" + wanted + "'");
        }
        return wanted;
    }

    /** Grows with every declaration. */
    int size() {
        return names.size();
    }

    BadInputException refusal(String problem) {
        return new BadInputException("network '" + name + "': " + problem);
    }
}
