package dev.fourlink.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the measures of all a sweep's runs into the columns of its table. */
final class SweepLayout {
    private final SequencedSet<String> basic = new LinkedHashSet<>();
    private final SequencedSet<String> further = new LinkedHashSet<>();

    void add(SweepExperiment.Prepared run) {
        basic.addAll(run.measures());
        further.addAll(run.furtherMeasures());
    }

    /** All the measures; or only the basic ones, if this file was begun with no others. */
    List<String> forFile(@Nullable Path file) {
        var measures = new LinkedHashSet<>(basic);
        if (file == null || further.isEmpty() || !endsWithBasicMeasures(header(file))) {
            measures.addAll(further);
        }
        return List.copyOf(measures);
    }

    /** What a run found, without the measures that have no column. */
    static Map<String, ?> only(List<String> measures, Map<String, ?> found) {
        var kept = new HashMap<String, Object>(found);
        kept.keySet().retainAll(Set.copyOf(measures));
        return kept;
    }

    /** Quotes are ignored, since a spreadsheet that saves the file again may add them. */
    private boolean endsWithBasicMeasures(String header) {
        return header.replace("\"", "").endsWith("," + basic.getLast().replace("\"", "") + ",error,setup");
    }

    private static String header(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (var lines = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            return Objects.requireNonNullElse(lines.readLine(), "");
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + TextFiles.reason(e), e);
        }
    }
}
