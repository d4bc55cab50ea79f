package dev.fourlink.internal.jmt;

import static dev.fourlink.internal.jmt.JmtXml.NULL;
import static dev.fourlink.internal.jmt.JmtXml.RANDOM;
import static dev.fourlink.internal.jmt.JmtXml.constant;
import static dev.fourlink.internal.jmt.JmtXml.exponential;
import static dev.fourlink.internal.jmt.JmtXml.object;
import static dev.fourlink.internal.jmt.JmtXml.parameter;
import static dev.fourlink.internal.jmt.JmtXml.section;
import static dev.fourlink.internal.jmt.JmtXml.table;
import static dev.fourlink.internal.jmt.JmtXml.times;
import static dev.fourlink.internal.jmt.JmtXml.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.simulation.Simulation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is read, and how the rest is refused. */
class JmtFileTest {
    @TempDir
    Path folder;

    private static JmtXml line(String server) {
        return new JmtXml()
                .open("a", 0)
                .source("in", exponential(2))
                .server(server, exponential(4))
                .sink("out")
                .connect("in", server, "out");
    }

    private String refusal(Object xml) {
        Path file = write(folder, xml.toString());
        return String.valueOf(catchThrowableOfType(BadInputException.class, () -> Model.read(file))
                        .getMessage())
                .replace(file.toString(), "model.jsimg");
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-1, ÃÂ©çé", "UTF-8, 窓口", "UTF-16, 窓口", "Shift_JIS, 窓口", "windows-1251, Касса"})
    void aFileIsReadInTheEncodingThatItDeclares(String encoding, String name) throws IOException {
        String xml = "<?xml version='1.0' encoding='" + encoding + "'?><archive>" + line(name) + "</archive>";
        Path file = Files.write(folder.resolve("MODEL.JSIM"), xml.getBytes(Charset.forName(encoding)));
        assertThat(Model.read(file).nodes()).extracting(NodeSpec::name).containsExactly("in", name, "out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "1,5", "a: b # c", "*x", " lead", "say \"hi\" \\", "[x]", "dist", "a:\u00a0b", "-"})
    void aNameStaysText(String name) throws IOException {
        Path file = line(name).writeIn(folder);
        Path yaml = Files.writeString(
                folder.resolve("model.yaml"), JmtModel.read(file).yaml(5));
        assertThat(Model.read(yaml).nodes()).extracting(NodeSpec::name).containsExactly("in", name, "out");
    }

    @Test
    void aQueueCalledExitIsRenamed() {
        Model model = Model.read(line("exit").writeIn(folder));
        assertThat(model.nodes()).extracting(NodeSpec::name).containsExactly("in", "exit (node)", "out");
        assertThat(model.warnings()).anyMatch(warning -> warning.contains("the node is called 'exit (node)'"));
    }

    @Test
    void aLengthIsChosenFromTheRatesAndTold() {
        Path file = line("q").writeIn(folder);
        assertThat(Model.read(file).until()).isEqualTo(50_000);
        assertThat(Model.read(file).warnings()).singleElement().asString().contains("runs until 50000");
        assertThat(Model.read(file, Map.of("until", "7")).warnings()).isEmpty();
    }

    @Test
    void theFilesSeedAndSimulatedTimeAreKept() {
        String xml = line("q").toString().replace("<sim ", "<sim seed='23000' maxSimulated='60' ");
        Model model = Model.read(write(folder, xml));
        assertThat(model.seed()).isEqualTo(23_000);
        assertThat(model.until()).isEqualTo(60);
    }

    @Test
    void aBundleHoldsAllThatAnotherMachineNeeds() throws IOException {
        Path trace = Files.writeString(folder.resolve("trace.txt"), "1 2");
        var xml = new JmtXml().closed("a", 1, "d");
        Path file = xml.delay("d", times("Replayer", "/gone/trace.txt"))
                .connect("d", "d")
                .writeIn(folder);
        var bundle = new InputFileBundle();
        String digest =
                Simulation.of(bundle.using(() -> Model.read(file))).run().digest();
        Files.delete(trace);
        Files.delete(file);
        assertThat(Simulation.of(bundle.closed().using(() -> Model.read(file)))
                        .run()
                        .digest())
                .isEqualTo(digest);
    }

    @Test
    void noEntityIsRead() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        assertThat(refusal("<!DOCTYPE sim [<!ENTITY x SYSTEM '" + other.toUri() + "'>]>" + line("&x;")))
                .isEqualTo("model.jsimg:1: a DOCTYPE is not read, and JMT writes none; remove it");
        assertThat(refusal("<!DOCTYPE sim SYSTEM '" + other.toUri() + "'>" + line("q")))
                .contains("a DOCTYPE is not read");
    }

    @Test
    void whatIsNotAModelIsRefused() {
        assertThat(refusal("")).startsWith("model.jsimg:1: not valid XML");
        assertThat(refusal("<sim>\n<node></sim>")).startsWith("model.jsimg:2: not valid XML");
        assertThat(refusal("<model/>")).contains("has no <sim>");
        assertThat(refusal("<a>".repeat(1000))).contains("nested too deeply");
        assertThat(refusal("<?xml version='1.0' encoding='klingon'?><sim/>")).contains("unknown encoding 'klingon'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <value>4.0<   | <value>4,5<   | model.jsimg:4: node 'q': value: expected a finite number
            <value>4.0<   | <value>-4<    | model.jsimg:4: node 'q': value: it must be
            target='out'  | target='outt' | model.jsimg:7: unknown node 'outt'; did you mean 'out'?
            name='out'    | name='q'      | model.jsimg:5: node 'q': there is already a node of this name
            type='open'   | type='ajar'   | model.jsimg:2: class 'a': its type must be open or closed
            """)
    void anErrorNamesItsLineAndNode(String good, String bad, String message) {
        assertThat(refusal(line("q").toString().replace(good, bad))).startsWith(message);
    }

    @Test
    void anErrorOfTheModelNamesTheLineOfTheJmtFile() {
        var xml = new JmtXml().open("a", 0).source("in", constant(1));
        xml.routes("r", table("EmpiricalStrategy", "out", 0.5)).sink("out").connect("in", "r", "out");
        assertThat(refusal(xml)).startsWith("model.jsimg:4: nodes.r.to: ").contains("0.5");
    }

    @Test
    void everyRefusalIsListedByNodeAndFeature() {
        var xml = new JmtXml().open("a", 0).open("b", 0);
        String fine = xml.service("Server", 1, constant(1));
        String on = xml.router(RANDOM);
        xml.source("in", times("MMPP2Distr"), constant(1))
                .node("place", section("Storage"), section("ServiceTunnel"), section("Linkage"))
                .node("sjf", xml.queue(-1, "drop", "SJFStrategy"), fine, on)
                .node("retry", xml.queue(3, "retrial", "TailStrategy"), fine, on)
                .node(
                        "balk",
                        xml.queue(-1, "drop", "TailStrategy", xml.byClass("Impatience", object("Balking"))),
                        fine,
                        on)
                .node("finite", xml.queue(3, "drop", "TailStrategy"), fine, on)
                .node("full", xml.queue(3, "BAS blocking", "TailStrategy"), fine, on)
                .node(
                        "new",
                        xml.queue(-1, "drop", "TailStrategy", parameter("vacation", 2)),
                        fine,
                        on,
                        "<idle>1</idle>")
                .server("load", object("LoadDependentStrategy"))
                .routes("choose", RANDOM, object("LeastUtilizationRoutingStrategy"))
                .routes("stop", object("DisabledRoutingStrategy"), RANDOM)
                .sink("out")
                .connect(
                        "in", "place", "sjf", "retry", "balk", "finite", "full", "new", "load", "choose", "stop", "out")
                .connect("choose", "out")
                .add("<blockingRegion name='r'><regionNode nodeName='load'/><globalConstraint maxJobs='3'/>"
                        + "<classConstraint jobClass='a' maxJobsPerClass='2'/></blockingRegion>");
        assertThat(refusal(xml).lines().map(String::strip))
                .containsExactly(
                        "model.jsimg: cannot be simulated exactly, as Fourlink does not support:",
                        "model.jsimg:4: node 'in': a Markov-modulated Poisson process (MMPP2)",
                        "model.jsimg:5: node 'place': a Petri-net place",
                        "model.jsimg:6: node 'sjf': shortest job first (SJF)",
                        "model.jsimg:7: node 'retry': the drop rule 'retrial'",
                        "model.jsimg:8: node 'balk': balking",
                        "model.jsimg:9: node 'finite': BAS blocking by 'full' of a finite queue, in whose size JMT does"
                                + " not count the blocked job",
                        "model.jsimg:11: node 'new': the unknown element <idle>",
                        "model.jsimg:11: node 'new': the parameter 'vacation' of its Queue section",
                        "model.jsimg:12: node 'load': load-dependent service",
                        "model.jsimg:13: node 'choose': routing to the least utilization, for class 'b'",
                        "model.jsimg:14: node 'stop': jobs of class 'a' that come here and have no route onward",
                        "model.jsimg:28: region 'r': jobs that wait for two of a region's limits at once");
    }

    @Test
    void whatLaterReleasesWriteAtItsDefaultIsHarmless() {
        var xml = new JmtXml().open("a", 0).source("in", constant(1));
        String server = section(
                "Server",
                parameter("maxJobs", 2),
                xml.byClass("ServiceStrategy", constant(1)),
                xml.byClass("classParallelism", 1),
                xml.byClass("serversPerServerType", 2),
                xml.byClass("setUpTime", object("ZeroServiceTimeStrategy")),
                xml.byClass("somethingNew", NULL));
        xml.node(
                "q",
                "<quantumSize><quantaSize>0.0</quantaSize></quantumSize>",
                xml.queue(),
                server,
                xml.router(RANDOM));
        xml.sink("out").connect("in", "q", "out");
        assertThat(JmtModel.read(xml.writeIn(folder)).yaml(1)).contains("servers: 2");
    }
}
