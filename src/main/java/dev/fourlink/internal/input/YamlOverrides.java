package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.YamlValue.Located;
import dev.fourlink.internal.input.YamlValue.Mapping;
import dev.fourlink.internal.input.YamlValue.Sequence;
import dev.fourlink.internal.input.YamlValue.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Replaces one value of a file by its dotted path. Only the path is copied, so values shared by alias stay apart. */
public final class YamlOverrides {
    private YamlOverrides() {}

    /** The tree with the YAML {@code value} at {@code path}. Every step but the last must exist. */
    public static YamlValue set(YamlValue root, String path, String value) {
        Located replacement = Yaml.fragment("setting " + Excerpts.of(path) + "=" + Excerpts.of(value), value);
        return new YamlValue(set(root.located(), path, replacement), "");
    }

    private static Located set(Located at, String path, Located replacement) {
        Value changed = switch (at.value()) {
            case Mapping(Map<String, Located> entries) -> inMap(entries, path, replacement);
            case Sequence(List<Located> items) -> inList(items, path, replacement);
            case YamlValue.Text(String text) -> throw nothingInside(text, at, path, replacement);
            case YamlValue.Null(String text) -> throw nothingInside(text, at, path, replacement);
        };
        return new Located(at.origin(), changed);
    }

    private static BadInputException nothingInside(String text, Located at, String path, Located replacement) {
        return new BadInputException(replacement.origin() + ": there is no " + Excerpts.quoted(path) + " inside "
                + Excerpts.quoted(text) + " (" + at.origin() + "); set that value as a whole");
    }

    private static Mapping inMap(Map<String, Located> entries, String path, Located replacement) {
        var copy = new LinkedHashMap<>(entries);
        // A name may itself hold dots, so the longest key that begins the path wins. Failing that, case is ignored, as
        // it is in keywords.
        Optional<Map.Entry<String, Located>> step = entries.entrySet().stream()
                .filter(entry -> (path + ".").startsWith(entry.getKey() + "."))
                .max(Comparator.comparingInt(entry -> entry.getKey().length()))
                .or(() -> entries.entrySet().stream()
                        .filter(entry -> Names.fold(path + ".").startsWith(Names.fold(entry.getKey()) + "."))
                        .findFirst());
        if (step.isPresent() && step.get().getKey().length() < path.length()) {
            String key = step.get().getKey();
            copy.put(key, set(step.get().getValue(), path.substring(key.length() + 1), replacement));
        } else if (step.isPresent() || !path.contains(".")) {
            copy.put(step.map(Map.Entry::getKey).orElse(path), replacement);
        } else {
            String key = path.substring(0, path.indexOf('.'));
            throw new BadInputException(replacement.origin() + ": " + Names.unknown("key", key, entries.keySet()));
        }
        return new Mapping(copy);
    }

    private static Sequence inList(List<Located> items, String path, Located replacement) {
        if (!path.matches("\\d{1,9}") || Integer.parseInt(path) >= items.size()) {
            throw new BadInputException(replacement.origin() + ": expected a position in the list from 0 to "
                    + (items.size() - 1) + ", but found " + Excerpts.quoted(path));
        }
        var copy = new ArrayList<>(items);
        copy.set(Integer.parseInt(path), replacement);
        return new Sequence(copy);
    }
}
