package dev.fourlink.model;

import dev.fourlink.internal.input.Fields;
import dev.fourlink.internal.input.Item;
import dev.fourlink.internal.input.Overrides;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.input.Yaml;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads a model file's top level. */
final class ModelFile {
    private ModelFile() {}

    static Model read(Path file, Map<String, String> settings) {
        Item root = Yaml.read(file);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            root = Overrides.set(root, setting.getKey(), setting.getValue());
        }
        Fields fields = root.fields().only(List.of("name", "until", "warmup", "seed", "nodes"));
        Model.Builder builder =
                Model.builder(fields.optional("name").map(Item::text).orElse(TextFiles.stem(file)));
        fields.required("until").as(text -> builder.until(Quantities.number(text)));
        fields.optional("warmup").ifPresent(item -> item.as(text -> builder.warmup(Quantities.number(text))));
        fields.optional("seed").ifPresent(item -> builder.seed(item.as(Quantities::whole)));
        var entries = new HashMap<String, NodeEntry>();
        fields.required("nodes").entries().forEach((name, item) -> {
            var entry = new NodeEntry(name, item, file);
            entries.put(name, entry);
            builder.node(entry.read());
        });
        return builder.build(
                fields.optional("warmup").orElse(root).place(),
                (node, target) -> Objects.requireNonNull(entries.get(node)).place(target));
    }
}
