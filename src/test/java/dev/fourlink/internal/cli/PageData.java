package dev.fourlink.internal.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a page's script is given to draw. */
final class PageData {
    private static final String OPENING = "<script id=\"data\" type=\"application/json\">";

    private PageData() {}

    static JsonObject read(Path page) throws IOException {
        String text = Files.readString(page);
        int start = text.indexOf(OPENING) + OPENING.length();
        return JsonParser.parseString(text.substring(start, text.indexOf("</script>", start)))
                .getAsJsonObject();
    }
}
