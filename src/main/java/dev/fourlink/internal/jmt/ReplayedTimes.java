package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.TextFiles;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.stream.Stream;

/** The trace of a Replayer: numbers between spaces and line ends, which begin again when they run out. */
final class ReplayedTimes {
    /** What JMT's {@code ReplayerPar} gives for a zero. */
    private static final double INSTEAD_OF_ZERO = 1e-6;

    private ReplayedTimes() {}

    /** JMT saves the trace's path on its author's computer, so a file of that name beside the model will also do. */
    static Times read(Path model, Parameter path) {
        String named = path.text().strip();
        String name = named.substring(Math.max(named.lastIndexOf('/'), named.lastIndexOf('\\')) + 1);
        Path trace = Stream.of(named, name)
                .flatMap(candidate -> existing(model, candidate).stream())
                .findFirst()
                .orElseThrow(() -> path.element()
                        .error("the trace " + Excerpts.quoted(named) + " is not there; put it beside the model"));
        var times = new ArrayList<Double>();
        int line = 0;
        for (Iterator<String> lines = TextFiles.read(trace).lines().iterator(); lines.hasNext(); ) {
            line++;
            for (var words = new StringTokenizer(lines.next()); words.hasMoreTokens(); ) {
                String word = words.nextToken();
                double time = Quantities.isDecimal(word) ? Double.parseDouble(word) : Double.NaN;
                if (!Double.isFinite(time) || time < 0) {
                    throw path.element().error(trace + ":" + line + ": a trace may hold only times, of 0 or more");
                }
                times.add(time == 0 ? INSTEAD_OF_ZERO : time);
            }
        }
        double mean = times.stream()
                .mapToDouble(time -> time)
                .average()
                .orElseThrow(() -> path.element().error("the trace " + trace + " holds no times"));
        return new Times(ModelText.map("dist", "sequence", "values", times), mean, "Replayer");
    }

    private static Optional<Path> existing(Path model, String path) {
        try {
            return Optional.of(model.resolveSibling(path)).filter(InputFileBundle::exists);
        } catch (InvalidPathException e) {
            return Optional.empty(); // it was saved on another operating system
        }
    }
}
