package dev.fourlink.simulation;

import static dev.fourlink.model.Model.EXIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.BadInputException;
import dev.fourlink.Slow;
import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.engine.event.EventCodecs;
import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.model.Distribution;
import dev.fourlink.model.Job;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import dev.fourlink.model.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No search of a model goes as deep as the model is long. */
class LongModelsTest {
    /** Several times what a recursive search could manage. */
    private static final int LONG = 20_000;

    /** Two jobs go down a row of nodes. In a ring, the first of them goes down it twice. */
    private static Model row(int length, boolean ring, BiFunction<Integer, String, NodeSpec> node) {
        Model.Builder builder = Model.builder("row")
                .until(10)
                .node(NodeSpec.sourceAt("door", 1, 1).to("first"))
                .node(NodeSpec.server("first", Distribution.constant(0.3)).to("n0"))
                .node(NodeSpec.fork("n" + length).to(ring ? Route.sequence("first", EXIT, EXIT) : Route.to(EXIT)));
        IntStream.range(0, length).forEach(at -> builder.node(node.apply(at, "n" + (at + 1))));
        return builder.build();
    }

    private static NodeSpec transfer(int at, String next) {
        return NodeSpec.transfer("n" + at).to(next);
    }

    private static Result run(Model model, Protocol protocol) {
        return Simulation.of(model).withProtocol(protocol).run();
    }

    @Test
    void aChainOfTransfersRuns() {
        assertThat(run(row(LONG, false, LongModelsTest::transfer), Protocol.AUTO)
                        .completed())
                .isEqualTo(2);
    }

    @Slow
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyKindOfNodeInAChainOrARingUnderEveryProtocol(boolean ring) {
        Model model = row(LONG / 2, ring, (at, next) -> switch (at % 4) {
            case 0 -> NodeSpec.split("n" + at, next, next);
            case 2 -> NodeSpec.match("n" + at).to(next);
            default ->
                at % 400 == 1
                        ? NodeSpec.server("n" + at, Distribution.exponential(0.01))
                                .servers(2)
                                .to(next)
                        : transfer(at, next);
        });
        assertThat(model.warnings()).isEmpty();
        Result expected = run(model, Protocol.SEQUENTIAL);
        assertThat(expected.completed()).isEqualTo(2);
        for (Protocol protocol : Protocol.values()) {
            // Under dmp, each step of such a row takes a poll of all the managers.
            if (protocol != Protocol.DMP
                    && ProtocolChoice.objection(protocol, new ModelGraph(model)).isEmpty()) {
                assertThat(run(model, protocol).digest()).as("%s", protocol).isEqualTo(expected.digest());
            }
        }
    }

    @Test
    void aRingOfServersUnderTheOtherProtocols() {
        Model model = row(
                LONG / 2,
                true,
                (at, next) ->
                        NodeSpec.server("n" + at, Distribution.exponential(1)).to(next));
        assertThat(List.of(Protocol.TEXS, Protocol.DMP))
                .extracting(protocol -> run(model, protocol).digest())
                .containsOnly(run(model, Protocol.SEQUENTIAL).digest());
    }

    @Test
    void theNullsInAChainAreInProportionToItsLength() {
        Model model = row(
                LONG / 2,
                false,
                (at, next) ->
                        NodeSpec.server("n" + at, Distribution.constant(1e-6)).to(next));
        for (Protocol protocol : List.of(Protocol.TEXS, Protocol.NULL_MESSAGE)) {
            Result result = run(model, protocol);
            assertThat(result.completed()).isEqualTo(2);
            assertThat(result.messages().nulls())
                    .as("%s", protocol)
                    .isLessThan(5L * model.nodes().size());
        }
    }

    @Test
    void aLoopOfMatchesIsGuarded() {
        Model model = row(
                LONG / 2,
                false,
                (at, next) ->
                        NodeSpec.match("n" + at).needs(Job.DEFAULT_CLASS, 2).to(next));
        assertThat(run(model, Protocol.RESTRUCTURED).completed()).isEqualTo(2);
    }

    @Test
    void aRingInWhichNoTimePassesIsRefusedInOneLine() {
        assertThatThrownBy(() -> row(LONG, false, (at, next) -> transfer(at, at == LONG - 1 ? "n0" : next)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("n10 -> (19988 more) -> n19999 -> n0;");
    }

    @Test
    void aCopyOfCopiesCanBeSavedAndCompared() {
        var deepest = new ArrayList<Job>();
        Model model = row(
                LONG + 1,
                false,
                (at, next) -> at < LONG
                        ? NodeSpec.split("n" + at, next)
                        : NodeSpec.custom("n" + at, () -> (job, _) -> deepest.add(job))
                                .to(next));
        assertThat(run(model, Protocol.SEQUENTIAL).completed()).isZero();
        var values = new ValueCodec(getClass().getClassLoader(), ValueCodec.MOST_BULK_BYTES, EventCodecs.ALL);
        assertThat(values.decode(values.encode(deepest.getFirst())))
                .isEqualTo(deepest.getFirst())
                .hasSameHashCodeAs(deepest.getFirst())
                .isNotEqualTo(deepest.getLast());
    }
}
