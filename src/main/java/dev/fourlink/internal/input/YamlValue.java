package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A value in a YAML file, which knows where it stands so that every error can say so. Scalars stay text until asked for
 * as something else: a node called {@code no} or {@code 1} is just a name.
 */
public final class YamlValue {
    /** What was written. An alias shares one of these between several paths. */
    sealed interface Value {}

    record Text(String text) implements Value {}

    /** A null, as it was spelled. */
    record Null(String text) implements Value {}

    record Sequence(List<Located> items) implements Value {}

    record Mapping(Map<String, Located> entries) implements Value {}

    /** A value with its origin: a file and line, or an option. */
    record Located(String origin, Value value) {}

    private final Located located;
    private final String path;

    YamlValue(Located located, String path) {
        this.located = located;
        this.path = path;
    }

    Located located() {
        return located;
    }

    public boolean isList() {
        return located.value instanceof Sequence;
    }

    public boolean isMap() {
        return located.value instanceof Mapping;
    }

    public boolean isNull() {
        return located.value instanceof Null;
    }

    /** The file, line and path, as an error message begins. */
    public String place() {
        return place(located.origin, path);
    }

    static String place(String origin, String path) {
        return path.isEmpty() ? origin : origin + ": " + path;
    }

    /** The path of a map's entry. */
    static String inside(String path, String key) {
        return path.isEmpty() ? Excerpts.of(key) : path + "." + Excerpts.of(key);
    }

    public BadInputException error(String problem) {
        return new BadInputException(place() + ": " + problem);
    }

    /** Runs a step that validates, and gives its refusal this item's place. The step must not read other items. */
    public <T> T check(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw new BadInputException(place() + ": " + e.getMessage(), e);
        }
    }

    public String text() {
        if (located.value instanceof Text(String text) && !text.isBlank()) {
            return text;
        }
        throw expected("a single value");
    }

    /** A name of the user's own. A null could be one, so it is taken as it is spelled, with a warning. */
    public String name(Consumer<String> warnings) {
        if (located.value instanceof Null(String text) && !text.isBlank()) {
            warnings.accept(place() + ": this null is taken as the name " + Excerpts.quoted(text)
                    + "; put it in quotes if that is meant, or else give a name or remove the key");
            return text;
        }
        return text();
    }

    /** The text, converted by a parser that refuses with {@link BadInputException}. */
    public <T> T as(Function<String, T> parser) {
        String text = text();
        return check(() -> parser.apply(text));
    }

    public double number() {
        return as(Quantities::number);
    }

    public int count() {
        return as(Quantities::count);
    }

    public Duration duration() {
        return as(Quantities::duration);
    }

    public List<YamlValue> list() {
        if (!(located.value instanceof Sequence(List<Located> items))) {
            throw expected("a list such as [a, b]");
        }
        var list = new ArrayList<YamlValue>(items.size());
        for (Located item : items) {
            list.add(new YamlValue(item, path + "[" + list.size() + "]"));
        }
        return list;
    }

    public double[] numbers() {
        return list().stream().mapToDouble(YamlValue::number).toArray();
    }

    /** A map whose keys are the user's own names, in the file's order. */
    public Map<String, YamlValue> entries() {
        if (!(located.value instanceof Mapping(Map<String, Located> entries))) {
            throw expected("a map of 'key: value' entries");
        }
        var map = new LinkedHashMap<String, YamlValue>();
        entries.forEach((key, value) -> map.put(key, new YamlValue(value, inside(path, key))));
        return map;
    }

    /** A map whose keys are our keywords. */
    public YamlFields fields() {
        return new YamlFields(this);
    }

    private BadInputException expected(String what) {
        String found = switch (located.value) {
            case Text(String text) -> text.isBlank() ? "nothing" : Excerpts.quoted(text);
            case Null _ -> "null";
            case Sequence _ -> "a list";
            case Mapping _ -> "a map";
        };
        return error("expected " + what + ", but found " + found);
    }
}
