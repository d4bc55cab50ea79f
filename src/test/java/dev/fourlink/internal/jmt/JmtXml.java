package dev.fourlink.internal.jmt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes small models in JMT's form, a node to a line. What is given for each class is in the classes' order. */
public final class JmtXml {
    public static final String RANDOM = object("RandomStrategy");
    public static final String NULL = value("null");

    private final List<String> classes = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();

    public static String value(Object value) {
        return "<subParameter classPath='java.lang.Object' name='value'><value>" + value + "</value></subParameter>";
    }

    /** A part that is not yet XML is a value. */
    public static String object(String kind, Object... parts) {
        return "<subParameter classPath='jmt.engine." + kind + "' name='part'>" + xml(parts) + "</subParameter>";
    }

    public static String times(String law, Object... parameters) {
        return object("ServiceTimeStrategy", object(law), object(law + "Par", parameters));
    }

    public static String constant(double time) {
        return times("DeterministicDistr", time);
    }

    public static String exponential(double rate) {
        return times("Exponential", rate);
    }

    /** A strategy whose one part is an array, with an entry for each pair. */
    public static String table(String kind, Object... pairs) {
        return object(kind, entries(pairs));
    }

    public static String entries(Object... pairs) {
        return object(
                "Array",
                IntStream.range(0, pairs.length / 2)
                        .mapToObj(at -> object("Entry", pairs[2 * at], pairs[2 * at + 1]))
                        .toArray());
    }

    public static String parameter(String name, Object value) {
        return "<parameter classPath='java.lang.Object' name='" + name + "'><value>" + value + "</value></parameter>";
    }

    public static String section(String className, String... parameters) {
        return "<section className='" + className + "'>" + String.join("", parameters) + "</section>";
    }

    /** One item stands for every class. */
    public String byClass(String name, Object... items) {
        return IntStream.range(0, classes.size())
                .mapToObj(at -> "<refClass>" + classes.get(at) + "</refClass>" + xml(items[at % items.length]))
                .collect(Collectors.joining(
                        "", "<parameter array='true' classPath='jmt.engine.Any' name='" + name + "'>", "</parameter>"));
    }

    public JmtXml open(String name, int priority) {
        classes.add(name);
        return add("<userClass name='" + name + "' type='open' priority='" + priority + "'/>");
    }

    public JmtXml closed(String name, int customers, String reference) {
        classes.add(name);
        return add("<userClass name='" + name + "' type='closed' priority='0' customers='" + customers
                + "' referenceSource='" + reference + "'/>");
    }

    public String queue(int size, String rule, String order, String... more) {
        return section(
                "Queue",
                parameter("size", size),
                byClass("dropStrategies", rule),
                byClass("QueuePutStrategy", object(order)),
                String.join("", more));
    }

    public String queue() {
        return queue(-1, "drop", "TailStrategy");
    }

    public String service(String className, int servers, String... times) {
        return section(className, parameter("maxJobs", servers), byClass("ServiceStrategy", (Object[]) times));
    }

    public String router(String... strategies) {
        return section("Router", byClass("RoutingStrategy", (Object[]) strategies));
    }

    public JmtXml node(String name, String... sections) {
        return add("<node name='" + name + "'>" + String.join("", sections) + "</node>");
    }

    public JmtXml source(String name, String... intervals) {
        return node(
                name,
                section("RandomSource", byClass("ServiceStrategy", (Object[]) intervals)),
                section("ServiceTunnel"),
                router(RANDOM));
    }

    public JmtXml server(String name, String... times) {
        return node(name, queue(), service("Server", 1, times), router(RANDOM));
    }

    public JmtXml delay(String name, String... times) {
        return node(name, queue(), section("Delay", byClass("ServiceStrategy", (Object[]) times)), router(RANDOM));
    }

    public JmtXml routes(String name, String... strategies) {
        return node(name, queue(), section("ServiceTunnel"), router(strategies));
    }

    public JmtXml sink(String name) {
        return node(name, section("JobSink"));
    }

    /** Connects each to the next. */
    public JmtXml connect(String... nodes) {
        for (int at = 1; at < nodes.length; at++) {
            add("<connection source='" + nodes[at - 1] + "' target='" + nodes[at] + "'/>");
        }
        return this;
    }

    public JmtXml measure(String type, String station, String jobClass) {
        return add("<measure alpha='0.01' precision='0.05' type='" + type + "' referenceNode='" + station
                + "' referenceUserClass='" + jobClass + "'/>");
    }

    public JmtXml add(String line) {
        body.append(line).append('\n');
        return this;
    }

    @Override
    public String toString() {
        return "<sim name='test'>\n" + body + "</sim>\n";
    }

    public Path writeIn(Path folder) {
        return write(folder, toString());
    }

    public static Path write(Path folder, String xml) {
        try {
            return Files.writeString(folder.resolve("model.jsimg"), xml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String xml(Object... parts) {
        return Stream.of(parts)
                .map(part -> part.toString().startsWith("<") ? part.toString() : value(part))
                .collect(Collectors.joining());
    }
}
