package dev.fourlink.internal.jmt;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Quantities;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a file has that we cannot honour, gathered so that all of it is told at once, and what deserves a warning. */
final class Remarks {
    private static final int MOST_LISTED = 40;
    private static final Pattern UNSET = Pattern.compile("\\s*(|0|0\\.0|-1|-1\\.0|false|null)\\s*");

    private record Refusal(Element where, String text) {}

    private final Map<String, Refusal> refusals = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** The feature is a noun phrase. It is told once for each node. */
    void refuse(Element where, String feature) {
        refusals.putIfAbsent(where.owner() + feature, new Refusal(where, where.place() + ": " + feature));
    }

    void warn(Element where, String text) {
        if (warnings.size() < MOST_LISTED) {
            warnings.add(where.place() + ": " + text);
        }
    }

    /** Refuses any other attribute that is set, and any other child that holds something. */
    void allowOnly(Element element, Set<String> attributes, Set<String> children) {
        new TreeMap<>(element.attributes).forEach((name, value) -> {
            if (!attributes.contains(name)
                    && !name.startsWith("xmlns")
                    && !name.startsWith("xsi:")
                    && !UNSET.matcher(value).matches()) {
                refuse(element, "the unknown attribute " + Excerpts.quoted(name));
            }
        });
        for (Element child : element.children) {
            if (!children.contains(child.tag)
                    && !(child.children.isEmpty()
                            && child.attributes.isEmpty()
                            && child.text().isBlank())) {
                refuse(child, "the unknown element <" + Excerpts.of(child.tag) + ">");
            }
        }
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    void requireNoRefusal(Path file) {
        if (!refusals.isEmpty()) {
            int unlisted = refusals.size() - MOST_LISTED;
            throw new BadInputException(file + ": cannot be simulated exactly, as Fourlink does not support:"
                    + refusals.values().stream()
                            .sorted(Comparator.comparingInt(refusal -> refusal.where.line))
                            .limit(MOST_LISTED)
                            .map(refusal -> "\n  " + refusal.text)
                            .collect(Collectors.joining())
                    + (unlisted > 0 ? "\n  and " + Quantities.grouped(unlisted) + " more" : ""));
        }
    }
}
