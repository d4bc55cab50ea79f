package dev.fourlink.internal.relevance;

import java.lang.constant.ConstantDescs;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a few numbers that stand for all that a random draw can give: whatever the draw gives, the program would do the
 * same with one of them.
 */
final class DrawChoices {
    static final int MOST = 64;

    /** A value that is the draw, times a scale, plus an offset; and cut to a whole number if it is whole. */
    private record Image(Value value, double scale, double offset, boolean whole) {
        double preimage(double number) {
            return (number - offset) / scale;
        }
    }

    private final boolean floating;
    private final double origin;
    private final double bound;
    private final TreeSet<Double> cuts = new TreeSet<>();
    private final TreeSet<Double> choices = new TreeSet<>();

    private DrawChoices(Value draw, double origin, double bound) {
        floating = Types.isFloating(draw.type);
        this.origin = origin;
        this.bound = bound;
    }

    /** Empty if too many would be needed. The origin can be drawn, and the bound cannot. */
    static double[] of(Value draw, double origin, double bound) {
        var search = new DrawChoices(draw, origin, bound);
        if (!search.standsInBySingleUse(draw) && !search.standsInByCuts(draw)) {
            if (search.floating || bound - origin > MOST) {
                return new double[0];
            }
            DoubleStream.iterate(origin, number -> number < bound, number -> number + 1)
                    .forEach(search.choices::add);
        }
        return search.choices.size() > MOST
                ? new double[0]
                : search.choices.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static List<Value> relevantUsers(Value value) {
        return value.users.stream().filter(user -> user.has(Value.CONTENT)).toList();
    }

    private static @Nullable Value soleUser(Value value) {
        List<Value> users = relevantUsers(value);
        return users.size() == 1 && !value.isNeededWhole && value.comparands.isEmpty() ? users.getFirst() : null;
    }

    /**
     * For a fraction that is used once, with a number that is not constant: {@code random() < p}, which the two ends
     * decide both ways, and {@code (int) (random() * n)} for a small whole n.
     */
    private boolean standsInBySingleUse(Value draw) {
        Value user = floating ? soleUser(draw) : null;
        if (user == null
                || user.sources.size() != 2
                || !Double.isNaN(other(user, draw).number())) {
            return false;
        }
        if (user.operation == Value.Operation.COMPARE) {
            choices.addAll(List.of(origin, last(draw)));
            return true;
        }
        Value cut = user.operation == Value.Operation.MULTIPLY ? soleUser(user) : null;
        Value factor = other(user, draw);
        double most = RangeAnalysis.of(factor).magnitude();
        if (cut == null
                || cut.operation != Value.Operation.TRUNCATE
                || origin != 0
                || bound != 1
                || !(most <= MOST)
                || factor.sources.size() != 1
                || Types.isFloating(factor.sources.getFirst().type)) {
            return false;
        }
        for (int part = 0; part < Math.max(1, most); part++) {
            choices.add((part + 0.5) / Math.max(1, most));
        }
        return true;
    }

    private double last(Value draw) {
        return draw.type.equals(ConstantDescs.CD_float) ? Math.nextDown((float) bound) : Math.nextDown(bound);
    }

    private static Value other(Value user, Value operand) {
        return user.sources.get(user.sources.getFirst() == operand ? 1 : 0);
    }

    /** For a draw that is only scaled and shifted by constants, and then compared with others or cut to a whole. */
    private boolean standsInByCuts(Value draw) {
        var pending = new ArrayDeque<>(List.of(new Image(draw, 1, 0, !floating)));
        var seen = new HashMap<Value, Image>();
        for (Image image = pending.poll(); image != null; image = pending.poll()) {
            Image earlier = seen.putIfAbsent(image.value, image);
            if (earlier != null ? !earlier.equals(image) : !follow(image, pending)) {
                return false;
            }
        }
        choices.add(origin);
        if (floating) {
            cuts.addAll(List.of(origin, bound));
            cuts.subSet(origin, bound)
                    .forEach(cut -> choices.add((cut + Objects.requireNonNull(cuts.higher(cut))) / 2));
        } else {
            cuts.forEach(cut -> choices.add(Math.ceil(cut)));
        }
        choices.removeIf(number -> number < origin || number >= bound);
        return true;
    }

    private boolean follow(Image image, Deque<Image> pending) {
        Value value = image.value;
        if (value.isNeededWhole) {
            return false;
        }
        value.comparands.forEach(number -> compare(image, number));
        for (Value user : relevantUsers(value)) {
            double number = user.sources.size() == 2 ? other(user, value).number() : Double.NaN;
            boolean fraction = !image.whole && Types.isFloating(user.type);
            if (user.operation == Value.Operation.COPY) {
                pending.add(new Image(user, image.scale, image.offset, image.whole));
            } else if (user.operation == Value.Operation.COMPARE && !Double.isNaN(number)) {
                compare(image, number);
            } else if (user.operation == Value.Operation.MULTIPLY && fraction && number > 0) {
                pending.add(new Image(user, image.scale * number, image.offset * number, false));
            } else if (user.operation == Value.Operation.ADD && fraction && number >= 0) {
                pending.add(new Image(user, image.scale, image.offset + number, false));
            } else if (user.operation != Value.Operation.TRUNCATE || image.whole || origin < 0) {
                return false;
            } else if ((bound - origin) * image.scale > MOST) {
                pending.add(new Image(user, image.scale, image.offset, true));
            } else {
                for (int step = 0; step <= MOST + 1; step++) {
                    cuts.add(image.preimage(Math.floor(origin * image.scale + image.offset) + step));
                }
            }
        }
        return true;
    }

    private void compare(Image image, double number) {
        if (image.whole) {
            cuts.addAll(List.of(image.preimage(Math.ceil(number)), image.preimage(Math.floor(number) + 1)));
        } else {
            cuts.add(image.preimage(number));
            choices.add(image.preimage(number));
        }
    }
}
