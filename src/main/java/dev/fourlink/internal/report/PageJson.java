package dev.fourlink.internal.report;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shorthand for a page's data. */
final class PageJson {
    private static final Gson GSON = new Gson();

    private PageJson() {}

    /** Keys and values in turn. A value may be a list, a map or a record; one that is null is left out. */
    static JsonObject of(@Nullable Object... keysAndValues) {
        var json = new JsonObject();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            if (keysAndValues[i + 1] != null) {
                json.add(
                        String.valueOf(keysAndValues[i]),
                        keysAndValues[i + 1] instanceof JsonElement element
                                ? element
                                : GSON.toJsonTree(keysAndValues[i + 1]));
            }
        }
        return json;
    }

    static JsonElement list(List<?> values) {
        return GSON.toJsonTree(values);
    }

    /** With every character that means anything in HTML escaped, so that it can stand in a script element. */
    static String text(JsonElement json) {
        return GSON.toJson(json);
    }
}
