package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.machine.Machine;
import picocli.CommandLine.Option;

/** {@code --explain}. */
final class ExplainOption {
    @Option(
            names = "--explain",
            description = "Say why a virtual run is no faster: ASR, ISR1, ISR2, ISR3 and the critical path.")
    boolean wanted;

    void check(Machine machine) {
        if (wanted && machine.chip().isEmpty()) {
            throw new BadInputException("--explain needs a virtual run; give --grid, without --live");
        }
    }
}
