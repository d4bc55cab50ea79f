package dev.fourlink.internal.output;

import dev.fourlink.internal.input.Names;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Columns of text under a rule. */
final class TextTable {
    private static final String GAP = "  ";

    private final List<Boolean> alignRight = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>(List.of(new ArrayList<>()));

    TextTable left(String heading) {
        return column(heading, false);
    }

    TextTable right(String... headings) {
        List.of(headings).forEach(heading -> column(heading, true));
        return this;
    }

    void row(String... cells) {
        rows.add(List.of(cells).stream().map(NumberFormats::printable).toList());
    }

    void print(PrintWriter out) {
        int[] widths = IntStream.range(0, alignRight.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> Names.columns(row.get(column)))
                        .max()
                        .orElse(0))
                .toArray();
        out.println();
        print(rows.getFirst(), widths, out);
        print(IntStream.of(widths).mapToObj("─"::repeat).toList(), widths, out);
        rows.stream().skip(1).forEach(row -> print(row, widths, out));
    }

    private TextTable column(String heading, boolean right) {
        rows.getFirst().add(heading);
        alignRight.add(right);
        return this;
    }

    private void print(List<String> row, int[] widths, PrintWriter out) {
        var line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            String padding = " ".repeat(widths[column] - Names.columns(row.get(column)));
            line.append(alignRight.get(column) ? padding + row.get(column) : row.get(column) + padding)
                    .append(GAP);
        }
        out.println(line.toString().stripTrailing());
    }
}
