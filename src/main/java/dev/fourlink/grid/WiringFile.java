package dev.fourlink.grid;

import dev.fourlink.internal.input.Yaml;
import dev.fourlink.internal.input.YamlFields;
import dev.fourlink.internal.input.YamlValue;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Reads and writes {@code processors: N} and {@code links: [[a, b], ...]}. */
final class WiringFile {
    private WiringFile() {}

    static Grid read(Path file) {
        YamlValue root = Yaml.read(file);
        YamlFields fields = root.fields().only(List.of("processors", "links"));
        List<YamlValue> items = fields.required("links").list();
        List<Link> links = items.stream().map(WiringFile::link).toList();
        long processors = fields.has("processors")
                ? fields.required("processors").count()
                : links.stream().mapToLong(Link::b).max().orElse(0) + 1;
        var wiring = new Wiring(root.check(() -> Grid.requireSize("processors", processors)));
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            items.get(i).check(() -> wiring.add(link));
        }
        return fields.required("links").check(() -> Grid.wired(file.toString(), wiring));
    }

    static String text(int processors, List<Link> links) {
        return "processors: " + processors + "\nlinks:" + (links.isEmpty() ? " []" : "") + "\n"
                + links.stream()
                        .map(link -> "  - [" + link.a() + ", " + link.b() + "]\n")
                        .collect(Collectors.joining());
    }

    private static Link link(YamlValue item) {
        if (!item.isList() || item.list().size() != 2) {
            throw item.error("a link is a pair of processor numbers, such as [0, 1]");
        }
        return new Link(item.list().get(0).count(), item.list().get(1).count());
    }
}
