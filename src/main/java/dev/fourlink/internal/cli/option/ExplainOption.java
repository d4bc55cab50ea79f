package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.machine.Machine;
import picocli.CommandLine.Option;

/** {@code --explain}. */
public final class ExplainOption {
    @Option(
            names = "--explain",
            description = "Say why a virtual run is no faster: ASR, ISR1, ISR2, ISR3 and the critical path.")
    public boolean wanted;

    public void check(Machine machine) {
        if (wanted && machine.chip().isEmpty()) {
            throw new BadInputException("--explain needs a virtual run; give --grid, without --live");
        }
    }
}
