package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.machine.Machine;
import picocli.CommandLine.Option;

/** {@code --explain}. */
public final class ExplainOption {
    @Option(
            names = "--explain",
            description =
                    "Say why a run is no faster: who needed a thread; on a grid, ASR, ISR1 to 3 and the critical path.")
    public boolean wanted;

    /** For a command that has only the figures of a virtual run to add. */
    public void requireVirtual(Machine machine) {
        if (wanted && machine.chip().isEmpty()) {
            throw new BadInputException("--explain needs a virtual run; give --grid, without --live");
        }
    }
}
