package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.machine.Machine;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --for}. */
final class TimeLimitOption {
    @Option(
            names = "--for",
            paramLabel = "TIME",
            description = "Stop a program after this much time, such as 50ms or 2s; virtual time on a grid.")
    @Nullable
    String text;

    Optional<Duration> limit() {
        try {
            Optional<Duration> limit = Optional.ofNullable(text).map(Quantities::duration);
            limit.ifPresent(length -> Quantities.positive("the time", (double) length.toNanos()));
            return limit;
        } catch (BadInputException e) {
            throw new BadInputException("--for: " + e.getMessage(), e);
        }
    }

    Machine on(Machine machine) {
        return limit().map(machine::withTimeLimit).orElse(machine);
    }

    void requireProgram(Target target) {
        if (text != null && target instanceof Target.OfModel) {
            throw new BadInputException("--for is for programs; a model ends at --until");
        }
    }
}
