package dev.fourlink.simulation;

import static dev.fourlink.model.Distribution.constant;
import static dev.fourlink.model.Model.EXIT;
import static dev.fourlink.model.NodeSpec.server;
import static dev.fourlink.model.NodeSpec.source;
import static dev.fourlink.simulation.Models.model;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.csp.Timer;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Plan;
import dev.fourlink.internal.protocol.Safeguard;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.ProcessFailedException;
import dev.fourlink.model.Model;
import dev.fourlink.model.NodeSpec;
import java.time.Duration;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The equivalence property has teeth: its models catch a protocol that lacks a safeguard. */
class SafeguardsTest {
    private static final int MOST_MODELS = 400;

    /** Far longer, in virtual time, than any of these models needs. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private enum Fate {
        EQUAL,
        WRONG,
        STUCK
    }

    @ParameterizedTest
    @CsvSource({
        "TANDEM, PSEUDO_ARRIVAL, STUCK",
        "TEXS, NULLS, STUCK",
        "NULL_MESSAGE, NULLS, STUCK",
        "RESTRUCTURED, COUNT_GUARD, WRONG",
        "DMP, CONSISTENT_CUT, WRONG",
        "DMP, BOUNDED_BREAK_LOCK, WRONG"
    })
    void someRandomModelCatchesItsAbsence(Protocol protocol, Safeguard safeguard, Fate expected) {
        int seed = IntStream.range(0, MOST_MODELS)
                .filter(tried -> Choice.objection(protocol, new Plan(modelFor(protocol, tried)))
                        .isEmpty())
                .filter(tried -> fate(modelFor(protocol, tried), protocol, engine -> engine.without(safeguard), tried)
                        == expected)
                .findFirst()
                .orElseThrow();
        assertThat(fate(modelFor(protocol, seed), protocol, engine -> engine, seed))
                .isEqualTo(Fate.EQUAL);
    }

    @Test
    void aFullWindowDoesNotShutOutTheMinimum() {
        // The busy source fills its window at once, with jobs that are all later than those still to come from the slow
        // one.
        Model model = model(
                400,
                source("busy", constant(1.5)).to("q"),
                NodeSpec.sourceAt("slow", 0.1, 0.2, 0.3, 399)
                        .work(Duration.ofSeconds(1))
                        .to("q"),
                server("q", constant(1)).to(EXIT));
        assertThat(fate(model, Protocol.DMP, engine -> engine, 1)).isEqualTo(Fate.EQUAL);
    }

    @Test
    void aProbeThatComesTwiceOverADiamondDoesNoHarm() {
        Model diamond = model(
                50,
                source("in", constant(1)).to("top"),
                NodeSpec.split("top", "left", "right"),
                server("left", constant(0.5)).work(Duration.ofMillis(9)).to("bottom"),
                server("right", constant(0.7)).work(Duration.ofMillis(9)).to("bottom"),
                NodeSpec.match("bottom").to(EXIT));
        assertThat(IntStream.range(0, 10).mapToObj(seed -> fate(diamond, Protocol.DMP, engine -> engine, seed)))
                .containsOnly(Fate.EQUAL);
    }

    private static Model modelFor(Protocol protocol, int seed) {
        return switch (protocol) {
            case TANDEM -> RandomModels.line(seed, 3);
            case TEXS -> RandomModels.classless(seed, 4);
            default -> RandomModels.any(seed, 5);
        };
    }

    private static Fate fate(Model model, Protocol protocol, UnaryOperator<Engine> change, long seed) {
        Machine grid = Machine.virtual(Grid.line(6), Chip.T414).withPlacement(Placement.random(seed));
        try {
            Result result = Simulation.of(model).withProtocol(protocol).run(change, network -> {
                if (protocol == Protocol.DMP) { // whose watchdogs would bark for ever
                    network.daemon("referee", _ -> () -> {
                        new Timer().sleep(PATIENCE);
                        throw new IllegalStateException("no progress");
                    });
                }
                return grid.run(network);
            });
            Result sequential =
                    Simulation.of(model).withProtocol(Protocol.SEQUENTIAL).run();
            return Models.findings(result).equals(Models.findings(sequential)) ? Fate.EQUAL : Fate.WRONG;
        } catch (DeadlockException e) {
            return Fate.STUCK;
        } catch (ProcessFailedException e) {
            return e.getMessage().contains("referee") ? Fate.STUCK : Fate.WRONG;
        }
    }
}
