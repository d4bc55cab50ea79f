package dev.fourlink.internal.output;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.fourlink.simulation.Estimate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The figures of a node, the system or a class, gathered from the JSON of each of several runs, in any order. */
final class ReplicatedFigures implements Figures {
    private final int runs;
    private final BitSet present = new BitSet();
    private final Map<Figure, double[]> values = new EnumMap<>(Figure.class);
    private final SortedMap<String, ReplicatedFigures> classes = new TreeMap<>();

    ReplicatedFigures(int runs) {
        this.runs = runs;
    }

    void add(int run, JsonObject json, Iterable<Figure> figures) {
        present.set(run);
        for (Figure figure : figures) {
            JsonElement value = FigureJson.get(json, figure);
            if (!value.isJsonNull()) {
                values.computeIfAbsent(figure, _ -> undefined())[run] = value.getAsDouble();
            }
        }
        if (json.get(FigureJson.CLASSES) instanceof JsonObject each) {
            each.asMap()
                    .forEach((jobClass, own) -> classes.computeIfAbsent(jobClass, _ -> new ReplicatedFigures(runs))
                            .add(run, own.getAsJsonObject(), figures));
        }
    }

    /** A run to which a class never came counts as zero, except for a time. */
    Estimate estimate(Figure figure) {
        double[] each = values.get(figure);
        if (each == null) {
            return new Estimate(Double.NaN, Double.NaN, 0);
        }
        var counted = new Double[runs];
        Arrays.setAll(counted, run -> present.get(run) || figure.kind() == Figure.Kind.TIME ? each[run] : 0);
        return Estimate.of(Arrays.asList(counted), value -> value);
    }

    /** In the shape of one run's JSON, with what {@code leaf} makes of each estimate. */
    JsonObject json(Iterable<Figure> figures, Function<Estimate, JsonElement> leaf) {
        JsonObject json = FigureJson.object(figures, figure -> leaf.apply(estimate(figure)));
        var each = new JsonObject();
        classes.forEach((jobClass, own) ->
                each.add(jobClass, FigureJson.object(figures, figure -> leaf.apply(own.estimate(figure)))));
        json.add(FigureJson.CLASSES, each);
        return json;
    }

    @Override
    public double value(Figure figure) {
        return estimate(figure).mean();
    }

    @Override
    public double halfWidth(Figure figure) {
        return estimate(figure).halfWidth();
    }

    @Override
    public Map<String, Figures> classes() {
        return Collections.unmodifiableMap(classes);
    }

    private double[] undefined() {
        var each = new double[runs];
        Arrays.fill(each, Double.NaN);
        return each;
    }
}
