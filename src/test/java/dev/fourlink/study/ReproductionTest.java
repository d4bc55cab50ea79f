package dev.fourlink.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fourlink.Slow;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Protocol;
import dev.fourlink.simulation.Simulation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproductionTest {
    private static void assertMet(Findings findings, int judged) {
        assertThat(findings.rows())
                .filteredOn(row -> row.accepted().isPresent())
                .hasSize(judged)
                .noneMatch(Findings.Row::isMissed);
    }

    @Slow
    @ParameterizedTest
    @CsvSource({"CHANDY_MISRA, 9", "JOVANOVICH, 4", "TAY_TEO, 23"})
    void aPaperOfClaimsIsMetWhole(Paper paper, int claims) {
        assertMet(Reproduction.of(paper).run(), claims);
    }

    /** The first depends on the rule that a message which arrives at the very instant has come. */
    @ParameterizedTest
    @CsvSource({
        "1, 4, 0, 3.9768, 3.9866",
        "1, 16, 3200, 1.3549, 1.3635",
        "2, 2, 400, 0.2222, 0.3225",
        "2, 16, 800, 1.6007, 1.6529",
        "3, 8, 200, 0.3633, 0.5022"
    })
    void aCellOfKumarAndHarousIsWithinThreePercent(String network, String jobs, String delay, double asr, double isr3) {
        Findings findings = Reproduction.of(Paper.KUMAR_HAROUS)
                .with("network", network)
                .with("jobs", jobs)
                .with("delay", delay)
                .run();
        assertMet(findings, network.equals("3") ? 2 : 3);
        assertThat(findings.rows().subList(0, 2))
                .map(row -> row.paper().orElseThrow())
                .containsExactly(asr, isr3);
        assertThat(findings.rows().get(0).measured()).isCloseTo(asr, withinPercentage(3));
        assertThat(findings.rows().get(1).measured()).isCloseTo(isr3, withinPercentage(3));
    }

    @Slow
    @Test
    void nevisonsFiguresAreMetAtFortyJobs() {
        Findings findings = Reproduction.of(Paper.NEVISON).with("jobs", "40").run();
        assertMet(findings, 5);
        assertThat(findings.rows())
                .filteredOn(row ->
                        row.parameters().get("figure").equals(13) && row.paper().isPresent())
                .singleElement()
                .satisfies(row -> assertThat(row.measured()).isCloseTo(1.6, withinPercentage(2)));
    }

    @Test
    void eightClustersReachNevisonsEfficiencyAtSixtyFourJobs() {
        assertThat(Reproduction.of(Paper.NEVISON)
                        .with("figure", "18")
                        .with("jobs", "64")
                        .run()
                        .rows()
                        .getFirst()
                        .measured())
                .isCloseTo(0.56, within(0.02));
    }

    @Test
    void aMissIsMarked() {
        ExperimentCase any = ExperimentCase.of("case", 1);
        assertThat(List.of(
                        any.measured("m", 1.2).within(0.1, 1),
                        any.measured("m", Double.NaN).exactly(1),
                        any.claim("c", false)))
                .allMatch(Findings.Row::isMissed);
    }

    @Test
    void theModelFilesAreTheModelsThatAreReproduced() {
        var models = new ArrayList<>(List.of(
                ChandyMisra.WORKED_EXAMPLE,
                ChandyMisra.MERGE_IN_LOOP,
                ChandyMisra.FORK_AND_MERGE,
                TayTeo.model(4, 5000, Duration.ZERO),
                NevisonNetworks.centralServer(8, 1, Duration.ZERO, Duration.ZERO),
                NevisonNetworks.clusters(4, 40, Duration.ZERO),
                NevisonNetworks.clusters(8, 40, Duration.ZERO)));
        KumarHarousNetworks.NAMES.forEach(network ->
                models.add(KumarHarousNetworks.model(network, 8).until(3e6).build()));
        assertThat(models)
                .allSatisfy(model -> assertThat(digest(Model.read(Path.of("models", model + ".yaml"))))
                        .as(model.name())
                        .isEqualTo(digest(model)));
    }

    private static String digest(Model model) {
        return Simulation.of(model)
                .withProtocol(Protocol.SEQUENTIAL)
                .withMachine(Machine.virtual(Grid.single(), Chip.IDEAL))
                .run()
                .digest();
    }
}
