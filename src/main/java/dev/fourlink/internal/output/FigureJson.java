package dev.fourlink.internal.output;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.fourlink.model.Model;
import java.util.List;
import java.util.function.Function;

/** The figures of a node or of the system, as JSON. */
final class FigureJson {
    static final String CLASSES = "classes";

    private FigureJson() {}

    static List<Figure> ofANode(Model model) {
        return withPercentiles(Figure.concat(Figure.BASIC, Figure.LOSSES_AND_BLOCKING), model);
    }

    static List<Figure> ofTheSystem(Model model) {
        return withPercentiles(
                List.of(
                        Figure.COMPLETED,
                        Figure.MEAN_RESPONSE,
                        Figure.THROUGHPUT,
                        Figure.MEAN_NUMBER,
                        Figure.DROPPED,
                        Figure.ABANDONED),
                model);
    }

    /** One run's figures, and then the same for each class. */
    static JsonObject of(Figures whole, List<Figure> figures) {
        JsonObject json = object(figures, figure -> exact(whole, figure));
        var classes = new JsonObject();
        whole.classes()
                .forEach((jobClass, own) -> classes.add(jobClass, object(figures, figure -> exact(own, figure))));
        json.add(CLASSES, classes);
        return json;
    }

    /** A figure of one run, in which a count is a whole number. */
    static JsonElement exact(Figures run, Figure figure) {
        double value = run.value(figure);
        return figure.kind() == Figure.Kind.COUNT && !Double.isNaN(value)
                ? new JsonPrimitive((long) value)
                : JsonReport.number(value);
    }

    static JsonObject object(Iterable<Figure> figures, Function<Figure, JsonElement> value) {
        var json = new JsonObject();
        for (Figure figure : figures) {
            if (!figure.group().isEmpty() && !json.has(figure.group())) {
                json.add(figure.group(), new JsonObject());
            }
            holder(json, figure).add(figure.key(), value.apply(figure));
        }
        return json;
    }

    static JsonElement get(JsonObject json, Figure figure) {
        return holder(json, figure).get(figure.key());
    }

    private static JsonObject holder(JsonObject json, Figure figure) {
        return figure.group().isEmpty() ? json : json.getAsJsonObject(figure.group());
    }

    private static List<Figure> withPercentiles(List<Figure> figures, Model model) {
        return model.percentiles() ? Figure.concat(figures, Figure.PERCENTILES) : figures;
    }
}
