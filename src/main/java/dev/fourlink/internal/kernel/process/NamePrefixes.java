package dev.fourlink.internal.kernel.process;

import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.Objects;

/**
 * A branch is named after its parent, as in {@code sieve/1/0}. Names are made only when asked for, and PARs may nest to
 * any depth. So each parent keeps its prefix, and the middle of a very long one is replaced by its hash.
 */
final class NamePrefixes {
    private static final int LONGEST_MIDDLE = 1000;

    private NamePrefixes() {}

    static String of(Proc parent) {
        String known = parent.namePrefix;
        if (known != null) {
            return known;
        }
        var outermostFirst = new ArrayDeque<Proc>();
        for (Proc at = parent; at != null && at.namePrefix == null; at = at.parent()) {
            outermostFirst.push(at);
        }
        outermostFirst.forEach(process -> process.namePrefix = shortened(process.name()) + "/");
        return Objects.requireNonNull(parent.namePrefix);
    }

    private static String shortened(String name) {
        int middle = name.indexOf('/') + 1;
        return middle == 0 || name.length() - middle <= LONGEST_MIDDLE
                ? name
                : name.substring(0, middle) + "…"
                        + HexFormat.of().toHexDigits(name.chars().asLongStream().reduce(0, Hashes::mix));
    }
}
