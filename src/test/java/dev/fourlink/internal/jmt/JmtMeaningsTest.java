package dev.fourlink.internal.jmt;

import static dev.fourlink.internal.jmt.JmtXml.NULL;
import static dev.fourlink.internal.jmt.JmtXml.RANDOM;
import static dev.fourlink.internal.jmt.JmtXml.constant;
import static dev.fourlink.internal.jmt.JmtXml.entries;
import static dev.fourlink.internal.jmt.JmtXml.exponential;
import static dev.fourlink.internal.jmt.JmtXml.object;
import static dev.fourlink.internal.jmt.JmtXml.parameter;
import static dev.fourlink.internal.jmt.JmtXml.section;
import static dev.fourlink.internal.jmt.JmtXml.table;
import static dev.fourlink.internal.jmt.JmtXml.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fourlink.model.Model;
import dev.fourlink.simulation.NodeStatistics;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of JMT's features does here what it does there. Most models have constant times, so their answers are exact. */
class JmtMeaningsTest {
    @TempDir
    Path folder;

    private final JmtXml xml = new JmtXml();

    private Result run(double until) {
        return Simulation.of(Model.read(xml.writeIn(folder), Map.of("until", String.valueOf(until))))
                .run();
    }

    private String yaml() {
        return JmtModel.read(xml.writeIn(folder)).yaml(1);
    }

    private static NodeStatistics at(Result result, String node) {
        return result.figures(node).statistics();
    }

    private static NodeStatistics at(Result result, String node, String jobClass) {
        return Objects.requireNonNull(result.figures(node).classes().get(jobClass))
                .statistics();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DeterministicDistr | 2.5         | 2.5
            Exponential        | 4           | 0.25
            Erlang             | 0.8 4       | 5
            HyperExp           | 0.6 0.5 0.2 | 3.2
            CoxianDistr        | 4 0.5 0.875 | 0.5
            Uniform            | 1 4         | 2.5
            GammaDistr         | 4 0.5       | 2
            Weibull            | 3 2         | 2.6587
            Lognormal          | 0.5 0.4     | 1.7860
            Pareto             | 4 3         | 4
            Normal             | 1 2         | 2.0183
            """)
    void aDistributionHasItsMeanInJmt(String law, String parameters, double mean) {
        xml.closed("c", 1, "d")
                .delay("d", times(law, (Object[]) parameters.split(" ")))
                .connect("d", "d");
        assertThat(at(run(40_000 * mean), "d").meanResponse().orElseThrow()).isCloseTo(mean, withinPercentage(3));
    }

    @Test
    void aPhaseTypeInSeriesIsCoxian() {
        String start = object("Array", object("Array", 1, 0));
        String rates = object("Array", object("Array", -4, 1), object("Array", 0, -2));
        xml.closed("c", 1, "d")
                .delay("d", times("PhaseTypeDistr", start, rates))
                .connect("d", "d");
        assertThat(yaml()).contains("service: {dist: coxian, rates: [4, 2], continue: [0.25]}");
    }

    @Test
    void aTraceIsFoundBesideTheModelAndEachClassHasItsOwnPlaceInIt() throws IOException {
        Files.writeString(folder.resolve("trace.txt"), "1 3\n5\n");
        xml.closed("a", 1, "d").closed("b", 1, "d");
        xml.delay("d", times("Replayer", "C:\\Users\\ada\\trace.txt")).connect("d", "d");
        Result result = run(10);
        assertThat(List.of(at(result, "d", "a"), at(result, "d", "b")))
                .allSatisfy(each -> assertThat(each.departed()).isEqualTo(4));
    }

    @Test
    void randomRoutingIsUniformAndKeepsClosedClassesFromSinks() {
        xml.open("o", 0).closed("c", 2, "q").source("in", exponential(1), NULL).server("q", constant(0.1));
        xml.sink("out").connect("in", "q", "q").connect("q", "out");
        assertThat(yaml()).contains("o: {q: 1/2, out: 1/2}", "c: q", "jobs: {c: 2}");
    }

    @Test
    void eachClassTakesItsOwnTurns() {
        xml.open("a", 0).open("b", 0).source("in", constant(1)).routes("r", object("RoundRobinStrategy"));
        xml.sink("x").sink("y").connect("in", "r", "x").connect("r", "y");
        Result result = run(10);
        assertThat(List.of(at(result, "x", "a"), at(result, "x", "b")))
                .allSatisfy(each -> assertThat(each.arrived()).isEqualTo(5));
    }

    @Test
    void weightedTurnsAreInterleaved() {
        xml.open("a", 0).source("in", constant(1));
        xml.routes("r", table("WeightedRoundRobinStrategy", "p", 2, "q", 6, "s", 4));
        xml.sink("p")
                .sink("q")
                .sink("s")
                .connect("in", "r", "p")
                .connect("r", "q")
                .connect("r", "s");
        assertThat(yaml()).contains("to: {sequence: [q, q, s, p, q, s]}");
    }

    @Test
    void theShortestQueueTakesEachJob() {
        xml.open("a", 0).source("in", constant(1)).routes("r", object("ShortestQueueLengthRoutingStrategy"));
        xml.server("slow", constant(1000)).server("fast", constant(0.5)).sink("out");
        xml.connect("in", "r", "slow", "out").connect("r", "fast", "out");
        assertThat(at(run(100), "slow").arrived()).isEqualTo(1);
    }

    @Test
    void aRoutingThatCannotBeHonouredIsNoChoiceWithOneConnection() {
        xml.open("a", 0).source("in", constant(1)).routes("r", object("FastestServiceRoutingStrategy"));
        xml.sink("out").connect("in", "r", "out");
        assertThat(run(5).completed()).isEqualTo(5);
    }

    @Test
    void aClassSwitchScalesItsRows() {
        xml.open("a", 0).open("b", 0).source("in", constant(1), NULL);
        String matrix = xml.byClass("matrix", object("Float", 1, 3), object("Float", 0, 0));
        xml.node("s", xml.queue(), section("ClassSwitch", matrix), xml.router(RANDOM));
        xml.sink("out").connect("in", "s", "out");
        assertThat(yaml()).contains("a: {a: 0.25, b: 0.75}");
    }

    @Test
    void aRouteCanGiveAClass() {
        String ways = object(
                "Array", object("Way", "x", 0.5, entries("a", 1)), object("Way", "z", 0.5, entries("a", 0, "b", 1)));
        xml.open("a", 0).open("b", 0).source("in", constant(1), NULL);
        xml.routes("r", object("ClassSwitchRoutingStrategy", ways)).sink("x").sink("z");
        xml.connect("in", "r", "x").connect("r", "z");
        Result result = run(100);
        assertThat(at(result, "x", "a").arrived() + at(result, "z", "b").arrived())
                .isEqualTo(100);
    }

    /**
     * A job of 'long' comes at 10 and takes 4. One of 'low' comes at 11 and takes 1, and one of 'high' at 12, for 2.
     */
    @ParameterizedTest
    @CsvSource({
        "Server, TailStrategy, 4, 5",
        "Server, HeadStrategy, 6, 4",
        "Server, TailStrategyPriority, 6, 4",
        "Server, SEPTStrategy, 4, 5",
        "Server, LEPTStrategy, 6, 4",
        "Server, SEPTStrategyPriority, 6, 4",
        "PreemptiveServer, FCFSPRStrategyPriority, 6, 2"
    })
    void anOrderOfServiceGivesItsResponses(String server, String order, double low, double high) {
        xml.open("long", 1).open("low", 1).open("high", 2).source("in", constant(10), constant(11), constant(12));
        String service = xml.service(server, 1, constant(4), constant(1), constant(2));
        xml.node("q", xml.queue(-1, "drop", order), service, xml.router(RANDOM));
        xml.sink("out").connect("in", "q", "out");
        Result result = run(19);
        assertThat(at(result, "q", "low").meanResponse()).hasValue(low);
        assertThat(at(result, "q", "high").meanResponse()).hasValue(high);
    }

    @ParameterizedTest
    @CsvSource({"EPSStrategy, 0.5", "DPSStrategy, 0.75"})
    void weightsCountOnlyInDiscriminatorySharing(String strategy, double share) {
        xml.closed("a", 1, "q").closed("b", 1, "q");
        String sharing = section(
                "PSServer",
                parameter("maxJobs", 1),
                xml.byClass("ServerStrategy", constant(1)),
                xml.byClass("PSStrategy", object(strategy)),
                xml.byClass("serviceWeights", 3, 1));
        xml.node("q", xml.queue(), sharing, xml.router(RANDOM)).connect("q", "q");
        assertThat(at(run(1000), "q", "a").throughput()).isCloseTo(share, within(0.002));
    }

    @ParameterizedTest
    @CsvSource({"drop, 2, 8", "waiting queue, 10, 0"})
    void aSizeCountsTheJobInService(String rule, long inside, long dropped) {
        xml.open("a", 0).source("in", constant(1));
        xml.node("q", xml.queue(2, rule, "TailStrategy"), xml.service("Server", 1, constant(99)), xml.router(RANDOM));
        xml.sink("out").connect("in", "q", "out");
        Result result = run(10);
        assertThat(at(result, "q").inside()).isEqualTo(inside);
        assertThat(result.dropped("q")).isEqualTo(dropped);
    }

    @Test
    void aJobThatAFullQueueSendsToItselfIsKept() {
        xml.closed("a", 2, "q");
        xml.node("q", xml.queue(2, "drop", "TailStrategy"), xml.service("Server", 1, constant(1)), xml.router(RANDOM));
        assertThat(Simulation.of(Model.read(xml.connect("q", "q").writeIn(folder), Map.of("until", "9")))
                        .run()
                        .dropped("q"))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"server, first", "delay, first (blocked)", "router, first"})
    void basBlockingHoldsJobsBack(String kind, String holder) {
        xml.open("a", 0).source("in", constant(1));
        var _ = switch (kind) {
            case "server" -> xml.server("first", constant(0.5));
            case "delay" -> xml.delay("first", constant(0.5));
            default -> xml.routes("first", RANDOM);
        };
        String full = xml.queue(2, "BAS blocking", "TailStrategy");
        xml.node("q", full, xml.service("Server", 1, constant(99)), xml.router(RANDOM));
        xml.sink("out").connect("in", "first", "q", "out");
        Result result = run(10.75);
        assertThat(at(result, holder).inside()).isEqualTo(8);
        assertThat(result.system().dropped()).isZero();
    }

    @Test
    void aJobReneges() {
        xml.open("a", 0).source("in", constant(1));
        String reneging = object("Reneging", object("DeterministicDistr"), object("Par", 2.5));
        String queue = xml.queue(-1, "drop", "TailStrategy", xml.byClass("Impatience", reneging));
        xml.node("q", queue, xml.service("Server", 1, constant(99)), xml.router(RANDOM));
        xml.sink("out").connect("in", "q", "out");
        assertThat(run(10).figures("q").abandoned()).isEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource({"true, 7, 0", "false, 0, 7"})
    void aRegionDropsAJobOrKeepsItOutsideWithItsSenderFree(boolean drops, long dropped, long waiting) {
        xml.open("a", 0).source("in", constant(1)).server("sender", constant(0.5));
        xml.server("p", constant(0.25)).server("q", constant(99)).sink("out").connect("in", "sender", "p", "q", "out");
        xml.add("<blockingRegion name='r'><regionNode nodeName='p'/><regionNode nodeName='q'/>"
                + "<globalConstraint maxJobs='5'/><globalMemoryConstraint maxMemory='7'/>"
                + "<dropRules jobClass='a' dropThisClass='" + drops + "'/><classSize jobClass='a' size='2'/>"
                + "</blockingRegion>");
        Result result = run(10.9);
        assertThat(at(result, "q").inside()).isEqualTo(3);
        assertThat(at(result, "sender").departed()).isEqualTo(10);
        assertThat(result.system().dropped()).isEqualTo(dropped);
        assertThat(drops ? 0 : at(result, "p (waiting)").inside()).isEqualTo(waiting);
    }

    /** Two tasks go to each of a server that takes 1 and a server that takes 3. */
    @ParameterizedTest
    @CsvSource({"NormalJoin, -1, 6", "PartialJoin, 2, 2", "PartialJoin, 3, 3"})
    void aJoinWaitsForItsQuorum(String join, int required, double response) {
        xml.open("a", 0).source("in", constant(10));
        xml.node("fork", xml.queue(), section("ServiceTunnel"), section("Fork", parameter("jobsPerLink", 2)));
        String strategy = xml.byClass("JoinStrategy", object(join, required));
        xml.node("join", section("Join", strategy), section("ServiceTunnel"), xml.router(RANDOM));
        xml.server("p", constant(1)).server("q", constant(3)).sink("out");
        xml.connect("in", "fork", "p", "join", "out").connect("fork", "q", "join");
        assertThat(run(100).meanResponse()).hasValue(response);
    }

    @Test
    void eachClassHasItsOwnBranchProbabilitiesAndAScalerJoinsBeforeItForks() {
        Function<Double, String> branches = taken -> object(
                "ProbabilitiesFork",
                object("Array", object("OutPath", object("Entry", "p", taken), entries(1, 0.5, 3, 0.5))));
        xml.open("a", 0).open("b", 0).source("in", constant(10));
        String fork = section(
                "Fork",
                parameter("jobsPerLink", 9),
                parameter("isSimplifiedFork", false),
                xml.byClass("ForkStrategy", branches.apply(1.0), branches.apply(0.5)));
        xml.node("fork", xml.queue(), section("ServiceTunnel"), fork).delay("p", constant(1));
        xml.node("scale", section("Join"), section("ServiceTunnel"), section("Fork", parameter("jobsPerLink", 4)));
        xml.sink("out").connect("in", "fork", "p", "scale", "out");
        assertThat(yaml()).contains("{p: {dist: empirical, values: [0, 1, 3], probabilities: [0.5, 0.25, 0.25]}}");
        assertThat(at(run(105), "out", "a").arrived()).isEqualTo(40);
    }

    @Test
    void aLoggerAndADisabledServicePassJobsOnWithAWarning() {
        xml.open("a", 0).source("in", constant(1)).server("off", object("DisabledServiceTimeStrategy"));
        xml.node("log", xml.queue(), section("LogTunnel", parameter("logfileName", "a.csv")), xml.router(RANDOM));
        xml.sink("out").server("apart", times("MAPDistr")).connect("in", "off", "log", "out");
        Result result = run(5);
        assertThat(result.completed()).isEqualTo(5);
        assertThat(String.join("\n", result.model().warnings()))
                .contains("node 'off': jobs of class 'a' come here, but their service is disabled")
                .contains("node 'log': a logger passes jobs on, but writes no log")
                .contains("node 'apart': no job can ever come here");
    }
}
