package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.YamlValue.Located;
import dev.fourlink.internal.input.YamlValue.Mapping;
import dev.fourlink.internal.input.YamlValue.Null;
import dev.fourlink.internal.input.YamlValue.Sequence;
import dev.fourlink.internal.input.YamlValue.Text;
import dev.fourlink.internal.input.YamlValue.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Builds values from a YAML parser's events, and stops at the first that passes a limit. */
final class YamlTreeBuilder {
    static final int MOST_DEPTH = 32;
    private static final int MOST_LETTERS = 10_000;
    private static final int MOST_ALIASED_VALUES = 10_000_000;
    private static final String MERGE = "<<";
    private static final Text NOTHING = new Text("");

    private static final Set<String> NULLS = Set.of("null", "Null", "NULL", "~");

    /** An anchor's value, with how many values it holds and how deep they go when its own aliases are expanded. */
    private record Anchored(Value value, long size, int height) {}

    private final Iterator<Event> events;
    private final Function<Optional<Mark>, String> origins;
    private final Map<Anchor, Anchored> anchors = new HashMap<>();

    /** One copy of each key, as a large model repeats a few. */
    private final Map<String, String> keys = new HashMap<>();

    /** The keys, and the positions in lists, that lead to the value being read. */
    private final ArrayDeque<Object> steps = new ArrayDeque<>();

    private long written;
    private long aliased;

    YamlTreeBuilder(Iterator<Event> events, Function<Optional<Mark>, String> origins) {
        this.events = events;
        this.origins = origins;
    }

    /** The one document that is not empty. */
    Located document() {
        var found = new Located(origins.apply(Optional.empty()), NOTHING);
        while (events.hasNext()) {
            if (events.next() instanceof DocumentStartEvent start) {
                Located next = located(events.next(), 0);
                if (found.value().equals(NOTHING)) {
                    found = next;
                } else if (!next.value().equals(NOTHING)) {
                    throw error(start, "a second document begins here; keep one in a file");
                }
            }
        }
        return found;
    }

    /** The mark's line, and the path of the value being read. */
    String place(Optional<Mark> mark) {
        return YamlValue.place(origins.apply(mark), path());
    }

    private String path() {
        String path = "";
        for (Object step : steps) {
            path = step instanceof String key ? YamlValue.inside(path, key) : path + "[" + step + "]";
        }
        return path;
    }

    private Located located(Event first, int depth) {
        return new Located(origins.apply(first.getStartMark()), value(first, depth));
    }

    private Value value(Event first, int depth) {
        if (first instanceof AliasEvent alias) {
            return referredTo(alias, depth);
        }
        requireShallow(first, depth);
        long before = written++ + aliased;
        Value value = switch (first) {
            case ScalarEvent scalar -> text(scalar);
            case SequenceStartEvent _ -> sequence(depth + 1);
            default -> mapping(depth + 1);
        };
        ((NodeEvent) first)
                .getAnchor()
                .ifPresent(
                        anchor -> anchors.put(anchor, new Anchored(value, written + aliased - before, height(value))));
        return value;
    }

    private void requireShallow(Event event, int depth) {
        if (depth > MOST_DEPTH) {
            throw error(event, "lists or maps are nested too deeply; the limit is " + MOST_DEPTH);
        }
    }

    private static int height(Value value) {
        Collection<Located> parts = switch (value) {
            case Sequence(List<Located> items) -> items;
            case Mapping(Map<String, Located> entries) -> entries.values();
            case Text _, Null _ -> List.of();
        };
        return parts.stream().mapToInt(part -> 1 + height(part.value())).max().orElse(0);
    }

    private Value referredTo(AliasEvent alias, int depth) {
        Anchored target = anchors.get(alias.getAlias());
        if (target == null) {
            throw error(
                    alias,
                    "the alias *" + Excerpts.of(alias.getAlias().getValue())
                            + " refers to no earlier anchor, or to a value that contains it");
        }
        requireShallow(alias, depth + target.height);
        aliased += target.size;
        if (aliased > MOST_ALIASED_VALUES) {
            throw error(
                    alias,
                    "the aliases stand for too many values; the limit is " + Quantities.grouped(MOST_ALIASED_VALUES));
        }
        return target.value;
    }

    private Value text(ScalarEvent scalar) {
        if (scalar.getValue().length() > MOST_LETTERS) {
            throw error(
                    scalar, "a value is too long; the limit is " + Quantities.grouped(MOST_LETTERS) + " characters");
        }
        boolean isNull = scalar.getTag()
                .map(Tag.NULL.getValue()::equals)
                .orElse(scalar.isPlain() && NULLS.contains(scalar.getValue()));
        return isNull ? new Null(scalar.getValue()) : new Text(scalar.getValue());
    }

    private Sequence sequence(int depth) {
        var commas = new DecimalCommaDetector();
        var items = new ArrayList<Located>();
        for (Event next = events.next(); !(next instanceof SequenceEndEvent); next = events.next()) {
            commas.see(next);
            steps.addLast(items.size());
            items.add(located(next, depth));
            steps.removeLast();
        }
        commas.doubtful().ifPresent(pair -> {
            throw error(
                    pair.at(),
                    Excerpts.quoted(pair.text())
                            + " is ambiguous; for a decimal comma write a point, do not group digits, and put"
                            + " a space between two numbers");
        });
        return new Sequence(List.copyOf(items));
    }

    private Mapping mapping(int depth) {
        var entries = new LinkedHashMap<String, Located>(4);
        for (Event next = events.next(); !(next instanceof MappingEndEvent); next = events.next()) {
            String key = switch (value(next, depth)) {
                case Text(String text) -> text;
                case Null(String text) -> text;
                case Sequence _, Mapping _ -> throw error(next, "a key must be a plain name");
            };
            steps.addLast(key);
            Value value = value(events.next(), depth);
            if (value.equals(NOTHING) && !entries.isEmpty() && key.matches("\\d+\\p{L}*")) {
                throw error(next, Excerpts.quoted(key) + " has no value; if it follows a decimal comma, write a point");
            }
            Located first = entries.put(
                    keys.computeIfAbsent(key, same -> same), new Located(origins.apply(next.getStartMark()), value));
            if (first != null) {
                throw error(next, "the key " + Excerpts.quoted(key) + " is repeated (first at " + first.origin() + ")");
            }
            steps.removeLast();
        }
        Optional.ofNullable(entries.remove(MERGE)).ifPresent(others -> merge(others, entries));
        return new Mapping(entries);
    }

    /** {@code <<: *other} gives a map those entries of the other that it lacks. */
    private void merge(Located others, Map<String, Located> into) {
        switch (others.value()) {
            case Mapping(Map<String, Located> entries) -> entries.forEach(into::putIfAbsent);
            case Sequence(List<Located> items) -> items.forEach(item -> merge(item, into));
            case Text _, Null _ ->
                throw new BadInputException(
                        YamlValue.place(others.origin(), path()) + ": '<<' takes a map, such as *NAME");
        }
    }

    private BadInputException error(Event event, String problem) {
        return new BadInputException(place(event.getStartMark()) + ": " + problem);
    }
}
