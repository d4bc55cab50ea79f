package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Item.Located;
import dev.fourlink.internal.input.Item.Mapping;
import dev.fourlink.internal.input.Item.Sequence;
import dev.fourlink.internal.input.Item.Text;
import dev.fourlink.internal.input.Item.Value;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Turns YAML, or JSON, into {@link Item}s. */
public final class Yaml {
    private final IntFunction<String> originOfLine;

    /** Each node is converted once, so aliases cost no more than their text. */
    private final IdentityHashMap<Node, Value> converted = new IdentityHashMap<>();

    private Yaml(IntFunction<String> originOfLine) {
        this.originOfLine = originOfLine;
    }

    public static Item read(Path file) {
        String text = TextFiles.read(file);
        int hardSpace = text.indexOf(":\u00a0");
        if (hardSpace >= 0) {
            throw new BadInputException(
                    file + ":" + text.substring(0, hardSpace + 1).lines().count()
                            + ": a no-break space follows a colon; type a plain space");
        }
        // JSON may be indented with tabs, and cannot have one inside a string.
        String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        return new Item(new Yaml(line -> file + ":" + line).parse(yaml), "");
    }

    /** A map with one entry on each line. */
    public static String text(Map<String, Integer> entries) {
        return new Dump(DumpSettings.builder()
                        .setDefaultFlowStyle(FlowStyle.BLOCK)
                        .setSplitLines(false)
                        .build())
                .dumpToString(entries);
    }

    /** Parses a value given outside any file. */
    static Located fragment(String origin, String text) {
        return new Yaml(_ -> origin).parse(text);
    }

    private Located parse(String text) {
        var settings = LoadSettings.builder()
                .setSchema(new FailsafeSchema())
                .setCodePointLimit(Integer.MAX_VALUE)
                .setMaxAliasesForCollections(Integer.MAX_VALUE)
                .setBufferSize(1 << 16)
                .build();
        try {
            return new Compose(settings)
                    .composeString(text)
                    .map(node -> new Located(origin(node.getStartMark()), convert(node)))
                    .orElseGet(() -> new Located(originOfLine.apply(1), new Text("")));
        } catch (MarkedYamlEngineException e) {
            throw new BadInputException(origin(e.getProblemMark()) + ": not valid YAML: " + problem(e), e);
        } catch (YamlEngineException e) {
            throw new BadInputException(originOfLine.apply(1) + ": not valid YAML: " + e.getMessage(), e);
        } catch (StackOverflowError e) {
            throw new BadInputException(originOfLine.apply(1) + ": lists or maps are nested too deeply", e);
        }
    }

    private static String problem(MarkedYamlEngineException e) {
        if (e.getProblem().contains("(TAB)")) {
            return "a tab is used for indentation; use spaces";
        }
        return e.getProblem()
                + e.getContextMark()
                        .map(mark -> " (" + e.getContext() + " that begins on line " + (mark.getLine() + 1) + ")")
                        .orElse("");
    }

    private Value convert(Node node) {
        if (node.isRecursive()) {
            throw error(node, "an alias refers to a value that contains it");
        }
        Value value = converted.get(node);
        if (value == null) {
            value = switch (node) {
                case ScalarNode scalar -> new Text(scalar.getValue());
                case SequenceNode sequence ->
                    new Sequence(sequence.getValue().stream()
                            .map(item -> new Located(origin(item.getStartMark()), convert(item)))
                            .toList());
                case MappingNode mapping -> mapping(mapping);
                default -> throw error(node, "expected a value, a list or a map");
            };
            converted.put(node, value);
        }
        return value;
    }

    private Mapping mapping(MappingNode node) {
        var entries = new LinkedHashMap<String, Located>();
        for (NodeTuple entry : node.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw error(entry.getKeyNode(), "a key must be a plain name");
            }
            Value value = convert(entry.getValueNode());
            if (value.equals(new Text(""))
                    && !entries.isEmpty()
                    && key.getValue().matches("\\d+")) {
                throw error(key, "'" + key.getValue() + "' has no value; if it follows a decimal comma, write a point");
            }
            Located first = entries.put(key.getValue(), new Located(origin(key.getStartMark()), value));
            if (first != null) {
                throw error(key, "the key '" + key.getValue() + "' is repeated (first at " + first.origin() + ")");
            }
        }
        return new Mapping(entries);
    }

    private BadInputException error(Node node, String problem) {
        return new BadInputException(origin(node.getStartMark()) + ": " + problem);
    }

    private String origin(Optional<Mark> mark) {
        return originOfLine.apply(mark.map(Mark::getLine).orElse(0) + 1);
    }
}
