package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.YamlValue.Located;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Turns YAML, or JSON, into {@link YamlValue}s. */
public final class Yaml {
    private Yaml() {}

    public static YamlValue read(Path file, EntryLimit... limits) {
        return of(file, TextFiles.read(file), limits);
    }

    /** The same, for a file that has been read. */
    public static YamlValue of(Path file, String text, EntryLimit... limits) {
        int hardSpace = text.indexOf(":\u00a0");
        if (hardSpace >= 0) {
            throw new BadInputException(file + ":" + TextFiles.lineOf(text, hardSpace)
                    + ": a no-break space follows a colon; type a plain space");
        }
        if (text.stripLeading().startsWith("<?xml")) {
            throw new BadInputException(
                    file + ": is XML, where YAML or JSON is expected; a JMT model's name must end in .jsimg or .jsim");
        }
        // JSON may be indented with tabs, and cannot have one inside a string.
        String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        return new YamlValue(parse(yaml, FileSyntax.of(file, text), line -> file + ":" + line, limits), "");
    }

    /** Parses what was made from a file of another kind. The function says where in that file each line came from. */
    public static YamlValue translated(String text, IntFunction<String> originOfLine, EntryLimit... limits) {
        return new YamlValue(parse(text, FileSyntax.YAML, originOfLine, limits), "");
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
        return parse(text, FileSyntax.YAML, _ -> origin);
    }

    private static Located parse(
            String text, FileSyntax syntax, IntFunction<String> originOfLine, EntryLimit... limits) {
        var origins = new Origins(originOfLine);
        var settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.max(1 << 16, text.length() / 64)) // it copies a long token once for each refill
                .build();
        Supplier<Iterator<Event>> events =
                () -> new Parse(settings).parseString(text).iterator();
        var tree = new YamlTreeBuilder(events.get(), origins);
        try {
            for (EntryLimit limit : limits) {
                if (limit.mayBePassedIn(text)) {
                    limit.excess(events.get()).ifPresent(entry -> {
                        throw new BadInputException(origins.apply(entry.getStartMark()) + ": " + limit.refusal());
                    });
                }
            }
            return tree.document();
        } catch (MarkedYamlEngineException e) {
            throw new BadInputException(tree.place(e.getProblemMark()) + ": " + syntax.refusal(e), e);
        } catch (ReaderException e) {
            int line = TextFiles.lineOf(text, text.indexOf(e.getCodePoint()));
            throw new BadInputException(
                    originOfLine.apply(line)
                            + String.format(
                                    Locale.ROOT, ": the character U+%04X is not allowed; remove it", e.getCodePoint()),
                    e);
        } catch (YamlEngineException e) {
            throw new BadInputException(
                    originOfLine.apply(1) + ": " + syntax.refusal(String.valueOf(e.getMessage())), e);
        }
    }

    /** Names a mark's line. The values of one line share one string. */
    private static final class Origins implements Function<Optional<Mark>, String> {
        private final IntFunction<String> ofLine;
        private int line;
        private String origin = "";

        Origins(IntFunction<String> ofLine) {
            this.ofLine = ofLine;
        }

        @Override
        public String apply(Optional<Mark> mark) {
            int wanted = mark.map(Mark::getLine).orElse(0) + 1;
            if (wanted != line) {
                line = wanted;
                origin = ofLine.apply(line);
            }
            return origin;
        }
    }
}
