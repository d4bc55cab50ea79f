package dev.fourlink.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.fourlink.internal.input.Names;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.Protocol;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * One page that needs nothing but itself. Everything that a user named is in its data, which its script puts in as
 * text.
 */
public final class HtmlPage {
    /** Each after those that it imports from. */
    private static final List<String> SCRIPTS = List.of(
            "dom.js",
            "diagram.js",
            "grid.js",
            "timeline.js",
            "player.js",
            "network.js",
            "source.js",
            "scheduler.js",
            "run.js",
            "charts.js",
            "main.js");

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final int MOST_LETTERS_OF_TEXT = 500_000;

    private final JsonObject data;
    private final List<JsonObject> charts = new ArrayList<>();

    /** {@code lead} is a sentence under the title, and {@code text} the command's own report. */
    public HtmlPage(String title, String lead, String text) {
        data = PageJson.of(
                "title",
                title,
                "lead",
                lead,
                "text",
                text.length() <= MOST_LETTERS_OF_TEXT
                        ? text.strip()
                        : text.substring(0, text.lastIndexOf('\n', MOST_LETTERS_OF_TEXT) + 1)
                                + "… The command's own output has the rest.");
    }

    public HtmlPage withRun(Optional<JsonObject> run) {
        data.addProperty("chartsFirst", !charts.isEmpty());
        run.ifPresent(json -> data.add("run", json));
        return this;
    }

    /**
     * Draws the model beside the run's processes, unless the protocol has a process for each node, so that the two are
     * alike.
     */
    public HtmlPage withModel(Model model, Protocol protocol) {
        if (data.has("run")
                && List.of(Protocol.RESTRUCTURED, Protocol.PARTITIONED, Protocol.SEQUENTIAL)
                        .contains(protocol)) {
            List<NodeSpec> nodes = model.nodes();
            var numbers = new HashMap<String, Integer>();
            var boxes = new ArrayList<Drawing.Box>();
            nodes.forEach(node -> {
                numbers.put(node.name(), boxes.size());
                boxes.add(new Drawing.Box(boxes.size(), node.name(), Names.keyword(node.type())));
            });
            var arrows = new ArrayList<Drawing.Arrow>();
            boxes.forEach(box -> nodes.get(box.id())
                    .targets()
                    .forEach(target -> arrows.add(new Drawing.Arrow(
                            arrows.size(),
                            box.name() + " to " + target,
                            box.id(),
                            Objects.requireNonNull(numbers.get(target))))));
            data.getAsJsonObject("run").add("model", new NetworkPicture(boxes, arrows, List.of()).json(false));
        }
        return this;
    }

    public HtmlPage withCharts(List<Chart> more) {
        more.stream().filter(chart -> !chart.isEmpty()).map(Chart::json).forEach(charts::add);
        return this;
    }

    /** Each row has each key and each measure, and may have a measure's half-width too. */
    public HtmlPage withSweep(List<String> keys, List<String> measures, List<JsonObject> rows) {
        data.add("sweep", PageJson.of("keys", keys, "measures", measures, "rows", rows));
        return this;
    }

    public void write(PrintWriter out) {
        data.add("charts", PageJson.of("all", charts).get("all"));
        out.println("""
                <!doctype html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
                <title>Fourlink</title>""");
        out.println("<style>" + resource(UPLOT + "uPlot.min.css") + resource("page.css") + "</style>");
        out.println("<body><noscript>This page needs JavaScript.</noscript>");
        out.println("<script id=\"data\" type=\"application/json\">" + PageJson.text(data) + "</script>");
        out.println("<script>" + resource(UPLOT + "uPlot.iife.min.js") + "</script>");
        out.println("<script type=\"module\">");
        // The modules become one, so that there is nothing to fetch and nothing to build.
        SCRIPTS.forEach(script -> out.println(resource(script).replaceAll("(?m)^(import [^;]*;\\n|export )", "")));
        out.println("</script>");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
