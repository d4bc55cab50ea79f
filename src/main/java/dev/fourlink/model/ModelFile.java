package dev.fourlink.model;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.input.Yaml;
import dev.fourlink.internal.input.YamlFields;
import dev.fourlink.internal.input.YamlOverrides;
import dev.fourlink.internal.input.YamlValue;
import dev.fourlink.internal.jmt.JmtModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads a model file's top level. */
final class ModelFile implements Validation.Places {
    private static final List<String> KEYS =
            List.of("name", "until", "warmup", "seed", "resolution", "percentiles", "nodes", "groups");

    private final Path file;
    private final Map<String, YamlValue> nodes;
    private final Map<String, YamlValue> groups;
    private final WarningList warnings;

    private ModelFile(Path file, Map<String, YamlValue> nodes, Map<String, YamlValue> groups, WarningList warnings) {
        this.groups = groups;
        this.file = file;
        this.nodes = nodes;
        this.warnings = warnings;
    }

    static Model read(Path file, Map<String, String> settings) {
        var warnings = new WarningList();
        YamlValue root = JmtModel.isNamed(file.toString())
                ? translate(file, settings.containsKey("until"), warnings)
                : Yaml.read(file, Validation.NODES);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            root = YamlOverrides.set(root, setting.getKey(), setting.getValue());
        }
        YamlFields fields = root.fields().only(KEYS, key -> OtherToolKeywords.unknown("key", key, KEYS));
        Model.Builder builder = Model.builder(
                fields.optional("name").map(item -> item.name(warnings::add)).orElse(TextFiles.stem(file)));
        fields.required("until").as(text -> builder.until(Quantities.number(text)));
        fields.optional("warmup").ifPresent(item -> item.as(text -> builder.warmup(Quantities.number(text))));
        fields.optional("seed").ifPresent(item -> builder.seed(item.as(Quantities::whole)));
        fields.optional("resolution").ifPresent(item -> item.as(text -> builder.resolution(Quantities.number(text))));
        fields.optional("percentiles").ifPresent(item -> builder.percentiles(item.as(Quantities::truth)));
        Map<String, YamlValue> groups =
                fields.optional("groups").map(YamlValue::entries).orElse(Map.of());
        groups.forEach((name, entry) -> builder.group(LimitEntries.group(name, entry, warnings)));
        var reader = new ModelFile(file, fields.required("nodes").entries(), groups, warnings);
        reader.nodes.keySet().forEach(name -> builder.node(reader.entry(name).read()));
        return builder.fileWarnings(warnings.list())
                .build(key -> fields.required(key).place(), reader);
    }

    private static YamlValue translate(Path file, boolean hasLength, WarningList warnings) {
        JmtModel model = JmtModel.read(file);
        model.lengthWarning().filter(_ -> !hasLength).ifPresent(warnings::add);
        model.warnings().forEach(warnings::add);
        return model.tree(Validation.NODES);
    }

    @Override
    public String of(String node) {
        return item(node).place();
    }

    @Override
    public String ofGroup(String group) {
        return Objects.requireNonNull(groups.get(group)).place();
    }

    @Override
    public String ofKey(String node, String key) {
        return item(node).fields().optional(key).orElse(item(node)).place();
    }

    @Override
    public String ofTarget(String node, String target) {
        return entry(node).placeOf(target);
    }

    private NodeEntry entry(String node) {
        return new NodeEntry(node, item(node), file, nodes.keySet(), warnings);
    }

    private YamlValue item(String node) {
        return Objects.requireNonNull(nodes.get(node));
    }
}
