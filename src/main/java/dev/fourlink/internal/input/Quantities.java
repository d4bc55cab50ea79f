package dev.fourlink.internal.input;

import static dev.fourlink.internal.input.Excerpts.quoted;

import dev.fourlink.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and durations as users write them, whatever the locale. */
public final class Quantities {
    private static final String DECIMAL = "[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d{1,4})?";
    private static final Pattern NUMBER = Pattern.compile("(" + DECIMAL + ")(?:\\s*/\\s*(" + DECIMAL + "))?");
    private static final Pattern DURATION = Pattern.compile("(" + DECIMAL + ")\\s*(ns|us|µs|μs|ms|s)?");

    private Quantities() {}

    /** Whether the text is a decimal or a fraction. */
    public static boolean isNumber(String text) {
        return NUMBER.matcher(text.strip()).matches();
    }

    /** Whether the text is a decimal, and nothing else. */
    public static boolean isDecimal(String text) {
        return text.matches(DECIMAL);
    }

    /** A finite decimal or fraction. */
    public static double number(String text) {
        Matcher parts = NUMBER.matcher(text.strip());
        if (parts.matches()) {
            double value = Double.parseDouble(parts.group(1));
            if (parts.group(2) != null) {
                value /= Double.parseDouble(parts.group(2));
            }
            if (Double.isFinite(value)) {
                return value + 0.0; // turns -0 into 0
            }
        }
        throw new BadInputException(
                "expected a finite number such as 2, 0.5 or 1/3, but found " + quoted(text) + hint(text));
    }

    /** A whole number, which may be written as {@code 1e4}. */
    public static long whole(String text) {
        try {
            if (isNumber(text)) {
                return new BigDecimal(text.strip()).longValueExact();
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw new BadInputException(notWhole(text), e);
        }
        throw new BadInputException(notWhole(text));
    }

    public static boolean truth(String text) {
        return switch (Names.fold(text)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new BadInputException("expected true or false, but found " + quoted(text));
        };
    }

    /** A whole number from zero to the largest {@code int}. */
    public static int count(String text) {
        long value = whole(text);
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw new BadInputException(
                    "expected a whole number from 0 to " + Integer.MAX_VALUE + ", but found " + quoted(text));
        }
        return (int) value;
    }

    /** A length of real time with its unit. Only zero may go without one. */
    public static Duration duration(String text) {
        Matcher parts = DURATION.matcher(Names.fold(text));
        if (parts.matches()) {
            var amount = new BigDecimal(parts.group(1));
            if (amount.signum() == 0) {
                return Duration.ZERO;
            }
            if (amount.signum() > 0 && parts.group(2) != null) {
                BigDecimal nanos = amount.scaleByPowerOfTen(exponent(parts.group(2)));
                if (nanos.doubleValue() < 1e18) {
                    return Duration.ofNanos(
                            nanos.setScale(0, RoundingMode.HALF_UP).longValue());
                }
            }
        }
        throw new BadInputException(
                "expected a duration with a unit (ns, us, ms or s) such as 1.5ms, but found " + quoted(text));
    }

    /** A number for a message: no exponent, and no needless fraction. */
    public static String plain(double value) {
        return Double.isFinite(value) && (value == 0 || (Math.abs(value) > 1e-7 && Math.abs(value) < 1e16))
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** A count for a person to read. */
    public static String grouped(long value) {
        return -1000 < value && value < 1000 ? Long.toString(value) : String.format(Locale.ROOT, "%,d", value);
    }

    /** A time to glance at: three decimals at most. */
    public static String brief(double value) {
        return value == Double.POSITIVE_INFINITY
                ? "∞"
                : plain(Math.abs(value) < 1e12 ? Math.rint(value * 1000) / 1000 : value);
    }

    /** Refuses a value that is negative, infinite or NaN. */
    public static double nonNegative(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new BadInputException(name + " must be a finite number, zero or more, not " + plain(value));
        }
        return value + 0.0;
    }

    /** Refuses a value that is zero, negative, infinite or NaN. */
    public static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException(name + " must be a finite number above zero, not " + plain(value));
        }
        return value;
    }

    private static int exponent(String unit) {
        return switch (unit) {
            case "ns" -> 0;
            case "ms" -> 6;
            case "s" -> 9;
            default -> 3;
        };
    }

    private static String notWhole(String text) {
        return "expected a whole number, but found " + quoted(text) + hint(text);
    }

    private static String hint(String text) {
        return text.matches(".*\\d[,_' ]\\d.*")
                ? "; write decimals with a point, not a comma, and do not group digits"
                : "";
    }
}
