package dev.fourlink.internal.jmt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Our model file as it is being written. Each of its lines remembers the line of the JMT file that it came from. */
final class ModelText {
    /** One part in so many, which a decimal would not give exactly. */
    record Share(int parts) {}

    private static final Pattern PLAIN =
            Pattern.compile("(?!(?i:null|true|false|yes|no|on|off|y|n)$)[A-Za-z]([A-Za-z0-9_ /()-]*[A-Za-z0-9_)])?");
    private static final String INDENT = "  ";

    private final StringBuilder text = new StringBuilder();
    private final List<Integer> origins = new ArrayList<>();

    /** A map that keeps its order, from keys and values in turn. */
    static Map<String, Object> map(Object... keysAndValues) {
        var map = new LinkedHashMap<String, Object>();
        for (int at = 0; at < keysAndValues.length; at += 2) {
            map.put((String) keysAndValues[at], keysAndValues[at + 1]);
        }
        return map;
    }

    /** One less a probability, with no more digits than it has. */
    static double complement(double probability) {
        return BigDecimal.ONE.subtract(BigDecimal.valueOf(probability)).doubleValue();
    }

    /** A value is a string, a number, a {@link Share}, or a list or map of values. */
    void put(Element origin, int depth, String key, Object value) {
        line(origin, INDENT.repeat(depth) + quoted(key) + ": " + flow(value));
    }

    /** Begins a map whose entries follow, one level deeper. */
    void open(Element origin, int depth, String key) {
        line(origin, INDENT.repeat(depth) + quoted(key) + ":");
    }

    /** A named entry of {@code nodes} or {@code groups}. What it has for each class gets a line for each. */
    void entry(Element origin, String name, Map<String, Object> keys) {
        open(origin, 1, name);
        keys.forEach((key, value) -> {
            if (List.of("services", "routes", "becomes").contains(key) && value instanceof Map<?, ?> byClass) {
                open(origin, 2, key);
                byClass.forEach((jobClass, each) -> put(origin, 3, (String) jobClass, each));
            } else {
                put(origin, 2, key, value);
            }
        });
    }

    /** The line of the JMT file from which this line, counted from 1, came. */
    int originOf(int line) {
        return origins.get(Math.min(line, origins.size()) - 1);
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private void line(Element origin, String line) {
        text.append(line).append('\n');
        origins.add(origin.line);
    }

    private static String flow(Object value) {
        return switch (value) {
            case String name -> quoted(name);
            case Share(int parts) -> "1/" + parts;
            case Number number ->
                number.toString().replaceFirst("\\.0(?=$|E)", "").replace('E', 'e');
            case List<?> items -> items.stream().map(ModelText::flow).collect(Collectors.joining(", ", "[", "]"));
            case Map<?, ?> entries ->
                entries.entrySet().stream()
                        .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
                        .collect(Collectors.joining(", ", "{", "}"));
            default -> throw new IllegalArgumentException("a model file cannot hold " + value.getClass());
        };
    }

    private static String quoted(String name) {
        if (PLAIN.matcher(name).matches()) {
            return name;
        }
        var quoted = new StringBuilder("\"");
        name.codePoints().forEach(letter -> {
            if (letter == '"' || letter == '\\') {
                quoted.append('\\').appendCodePoint(letter);
            } else if ((letter >= ' ' && letter <= '~') || Character.isLetterOrDigit(letter)) {
                quoted.appendCodePoint(letter);
            } else {
                quoted.append(String.format(Locale.ROOT, letter > 0xffff ? "\\U%08x" : "\\u%04x", letter));
            }
        });
        return quoted.append('"').toString();
    }
}
