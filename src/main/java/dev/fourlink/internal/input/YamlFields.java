package dev.fourlink.internal.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A map in a file whose keys are keywords, which may be written in any case. */
public final class YamlFields {
    private final YamlValue owner;
    private final Map<String, YamlValue> items = new LinkedHashMap<>();

    YamlFields(YamlValue owner) {
        this.owner = owner;
        owner.entries().forEach((key, item) -> {
            if (items.put(Names.fold(key), item) != null) {
                throw item.error("the key " + Excerpts.quoted(key) + " is repeated; give it once");
            }
        });
    }

    /** Refuses any other key, offering one of these if it is near. */
    public YamlFields only(List<String> known) {
        return only(known, key -> Names.unknown("key", key, known));
    }

    /** Refuses any other key, in the words that the function has for it. */
    public YamlFields only(List<String> known, UnaryOperator<String> refusal) {
        items.forEach((key, item) -> {
            if (!known.contains(key)) {
                throw item.error(refusal.apply(key));
            }
        });
        return this;
    }

    public boolean has(String key) {
        return items.containsKey(key);
    }

    public Optional<YamlValue> optional(String key) {
        return Optional.ofNullable(items.get(key));
    }

    public YamlValue required(String key) {
        return optional(key).orElseThrow(() -> owner.error("the key '" + key + "' is missing"));
    }

    /** Which of these alternative keys is given; exactly one must be. */
    public String oneOf(String... keys) {
        List<String> given = List.of(keys).stream().filter(this::has).toList();
        if (given.size() != 1) {
            throw owner.error("give exactly one of '" + String.join("' or '", keys) + "'");
        }
        return given.getFirst();
    }
}
