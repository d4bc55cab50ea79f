package dev.fourlink.internal.jmt;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Quantities;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An element of a JMT file. It knows where it stands, and in which node, so that every error can say so. */
final class Element {
    private static final Map<String, String> OWNERS =
            Map.of("node", "node", "userClass", "class", "blockingRegion", "region");

    final String tag;
    final int line;
    final Map<String, String> attributes;
    final List<Element> children = new ArrayList<>(0);
    private final Path file;
    private final String owner;
    private String text = "";

    Element(Path file, int line, @Nullable Element parent, String tag, Map<String, String> attributes) {
        this.file = file;
        this.line = line;
        this.tag = tag;
        this.attributes = attributes;
        owner = OWNERS.containsKey(tag) && attributes.containsKey("name")
                ? ": " + OWNERS.get(tag) + " " + Excerpts.quoted(attributes.get("name"))
                : parent == null ? "" : parent.owner;
    }

    String text() {
        return text;
    }

    void setText(String text) {
        this.text = text;
    }

    /** The node, class or region that it is in, as a part of {@link #place}. */
    String owner() {
        return owner;
    }

    String place() {
        return file + ":" + line + owner;
    }

    BadInputException error(String problem) {
        return new BadInputException(place() + ": " + problem);
    }

    List<Element> all(String childTag) {
        return children.stream().filter(child -> child.tag.equals(childTag)).toList();
    }

    Optional<Element> first(String childTag) {
        return children.stream().filter(child -> child.tag.equals(childTag)).findFirst();
    }

    /** An attribute that is absent or blank is empty. */
    Optional<String> optional(String attribute) {
        return Optional.ofNullable(attributes.get(attribute)).filter(value -> !value.isBlank());
    }

    String required(String attribute) {
        return optional(attribute)
                .orElseThrow(() -> error("<" + Excerpts.of(tag) + "> needs a value for '" + attribute + "'"));
    }

    double number(String attribute) {
        return parse(attribute, required(attribute), Quantities::number);
    }

    double number(String attribute, double otherwise) {
        return optional(attribute).isPresent() ? number(attribute) : otherwise;
    }

    /** Converts some text of this element by a parser that refuses with {@link BadInputException}. */
    <T> T parse(String what, String value, Function<String, T> parser) {
        try {
            return parser.apply(value);
        } catch (BadInputException e) {
            throw new BadInputException(place() + ": " + Excerpts.of(what) + ": " + e.getMessage(), e);
        }
    }
}
