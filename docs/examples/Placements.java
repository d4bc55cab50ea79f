import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.Network;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Placement;
import dev.fourlink.machine.Machine;
import dev.fourlink.machine.Outcome;
import dev.fourlink.mapping.Mapper;
import dev.fourlink.mapping.Mapping;
import java.time.Duration;
import java.util.List;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/** Times one uneven pipeline under several grids and placements, and lets the mapper try to do better. */
public final class Placements {
    private static final int STAGES = 8;
    private static final int FRAMES = 30;

    public static void main(String[] args) {
        Network net = pipeline(); // only a description, so it can be run many times
        List<Placement> placements =
                List.of(Placement.block(), Placement.roundRobin(), Placement.random(1), Placement.auto());
        for (Grid grid : List.of(Grid.line(4), Grid.mesh(2, 2))) {
            for (Placement placement : placements) {
                Outcome outcome = Machine.virtual(grid, Chip.T414)
                        .withPlacement(placement)
                        .run(net);
                System.out.printf(
                        "%-9s %-12s %4d ms%n",
                        grid, placement, outcome.elapsed().toMillis());
            }
            Mapping best = Mapper.on(grid, Chip.T414)
                    .withBudget(Duration.ofSeconds(2))
                    .withSeed(1)
                    .map(net);
            System.out.printf(
                    "%-9s %-12s %4d ms%n", grid, "mapper", best.elapsed().toMillis());
            System.out.println(best.placement().toYaml());
        }
    }

    private static Network pipeline() {
        Network net = new Network("pipeline");
        Chan<byte[]> previous = null;
        for (int s = 0; s < STAGES; s++) {
            Chan<byte[]> from = previous;
            Chan<byte[]> to = s < STAGES - 1 ? net.channel("frames-" + s) : null;
            Duration work = Duration.ofMillis(s < 2 ? 4 : 1); // the first two stages are heavy
            net.process("stage-" + s, io -> {
                ChannelInput<byte[]> in = from == null ? null : io.in(from);
                ChannelOutput<byte[]> out = to == null ? null : io.out(to);
                return () -> {
                    for (int i = 0; i < FRAMES; i++) {
                        byte[] frame = in == null ? new byte[512] : in.read();
                        Cpu.work(work);
                        if (out != null) {
                            out.write(frame);
                        }
                    }
                };
            });
            previous = to;
        }
        return net;
    }
}
