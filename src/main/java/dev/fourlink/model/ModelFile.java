package dev.fourlink.model;

import dev.fourlink.internal.input.Fields;
import dev.fourlink.internal.input.Item;
import dev.fourlink.internal.input.Overrides;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.input.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads a model file's top level. */
final class ModelFile {
    private ModelFile() {}

    static Model read(Path file, Map<String, String> settings) {
        Item root = Yaml.read(file, Validation.NODES);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            root = Overrides.set(root, setting.getKey(), setting.getValue());
        }
        Fields fields = root.fields().only(List.of("name", "until", "warmup", "seed", "nodes"));
        Model.Builder builder =
                Model.builder(fields.optional("name").map(Item::text).orElse(TextFiles.stem(file)));
        fields.required("until").as(text -> builder.until(Quantities.number(text)));
        fields.optional("warmup").ifPresent(item -> item.as(text -> builder.warmup(Quantities.number(text))));
        fields.optional("seed").ifPresent(item -> builder.seed(item.as(Quantities::whole)));
        Map<String, Item> nodes = fields.required("nodes").entries();
        nodes.forEach((name, item) -> builder.node(new NodeEntry(name, item, file).read()));
        return builder.build(
                fields.optional("warmup").orElse(root).place(),
                (node, target) -> new NodeEntry(node, Objects.requireNonNull(nodes.get(node)), file).place(target));
    }
}
