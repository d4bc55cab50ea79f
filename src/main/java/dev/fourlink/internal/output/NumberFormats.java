package dev.fourlink.internal.output;

import dev.fourlink.internal.input.Quantities;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;

/** Figures as a person likes to read them, whatever the locale. */
public final class NumberFormats {
    private static final String UNDEFINED = "-";
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final int BAR_WIDTH = 20;

    private NumberFormats() {}

    public static String count(long count) {
        return Quantities.grouped(count);
    }

    /** Three decimals, or three significant digits for a small number. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return UNDEFINED;
        }
        return String.format(Locale.ROOT, value == 0 || (value >= 0.01 && value < 1e9) ? "%,.3f" : "%.2e", value);
    }

    static String number(OptionalDouble value) {
        return number(value.orElse(Double.NaN));
    }

    static String ratio(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", value) : UNDEFINED;
    }

    static String percent(double fraction) {
        return Double.isFinite(fraction) ? String.format(Locale.ROOT, "%.1f%%", 100 * fraction) : UNDEFINED;
    }

    static String bar(double fraction) {
        int filled = Math.clamp(Math.round(fraction * BAR_WIDTH), 0, BAR_WIDTH);
        return "█".repeat(filled) + "·".repeat(BAR_WIDTH - filled);
    }

    /** A mean, with its interval's half-width if it has one. */
    static String interval(double mean, double halfWidth, DoubleFunction<String> format) {
        String width = Double.isFinite(halfWidth) ? format.apply(halfWidth) : UNDEFINED;
        String middle = format.apply(mean);
        if (width.contains("e-") && !middle.contains("e-")) {
            width = String.format(Locale.ROOT, "%.4f", halfWidth);
        }
        return middle.equals(UNDEFINED) || width.equals(UNDEFINED) ? middle : middle + " ± " + width;
    }

    static String duration(Duration length) {
        return duration((double) length.toNanos());
    }

    static String duration(double nanos) {
        if (nanos >= 1e9) {
            return number(nanos / 1e9) + " s";
        }
        return nanos >= 1e6 ? number(nanos / 1e6) + " ms" : number(nanos / 1e3) + " µs";
    }

    /** A user's text, with anything that would steer the terminal made harmless. */
    static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("\uFFFD");
    }
}
