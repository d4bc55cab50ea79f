package dev.fourlink.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.csp.Par;
import dev.fourlink.csp.Spawn;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.mapping.Mapper;
import dev.fourlink.mapping.Mapping;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jcsp.lang.CSProcess;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A described network's branches and spawned processes can be placed. */
class StartedPlacementTest {
    private static final Duration MILLI = Duration.ofMillis(1);

    private final Network net = new Network("test");
    private final Machine machine = Machine.virtual(Grid.mesh(2, 2), Chip.IDEAL);

    @BeforeEach
    void describe() {
        CSProcess work = () -> Cpu.work(MILLI);
        net.process("boss", _ -> () -> {
            Spawn.process("w", work);
            Spawn.process("w", work);
            new Par(work, work).run();
        });
    }

    @Test
    void byName() {
        Placement placement = Placement.of(Map.of("boss/w", 1, "boss/w#2", 2, "boss/1", 3));
        Outcome outcome = machine.withPlacement(placement).run(net);
        assertThat(outcome.elapsed()).isEqualTo(MILLI);
        assertThat(outcome.warnings()).isEmpty();
        assertThat(outcome.usage().orElseThrow().processors().stream().map(GridUsage.ProcessorLoad::processes))
                .containsExactly(List.of("boss"), List.of("boss/w"), List.of("boss/w#2"), List.of("boss/1"));
        assertThat(outcome.usage().orElseThrow().bottleneck()).startsWith("Evenly balanced");
    }

    @Test
    void byTheMapperToWhichARunPoints() {
        assertThat(machine.run(net).usage().orElseThrow().bottleneck()).contains("4 processes that it starts", "map");
        Mapping best = Mapper.on(Grid.mesh(2, 2), Chip.IDEAL).map(net);
        assertThat(best.elapsed()).isEqualTo(MILLI);
        assertThat(best.machine().run(net).elapsed()).isEqualTo(MILLI);
    }

    @Test
    void aNameThatMatchesNothingIsToldOf() {
        assertThat(machine.withPlacement(Placement.of(Map.of("boss/x", 1)))
                        .run(net)
                        .warnings())
                .singleElement()
                .asString()
                .contains("unknown process 'boss/x'");
        assertThatThrownBy(() ->
                        machine.withPlacement(Placement.of(Map.of("bass/w", 1))).run(net))
                .hasMessageContaining("unknown process 'bass/w'");
        assertThatThrownBy(() ->
                        machine.withPlacement(Placement.of(Map.of("boss/w", 4))).run(net))
                .hasMessageContaining("count from 0 to 3");
    }
}
