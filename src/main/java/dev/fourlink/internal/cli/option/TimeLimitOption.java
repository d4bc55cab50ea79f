package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.machine.Machine;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --for}. */
public final class TimeLimitOption {
    @Option(
            names = "--for",
            paramLabel = "TIME",
            description = "Stop a program after this much time, such as 50ms or 2s; virtual time on a grid.")
    public @Nullable String text;

    public Optional<Duration> limit() {
        try {
            Optional<Duration> limit = Optional.ofNullable(text).map(Quantities::duration);
            limit.ifPresent(length -> Quantities.positive("the time", (double) length.toNanos()));
            return limit;
        } catch (BadInputException e) {
            throw new BadInputException("--for: " + e.getMessage(), e);
        }
    }

    public Machine on(Machine machine) {
        return limit().map(machine::withTimeLimit).orElse(machine);
    }

    public void requireProgram(ModelOrProgram target) {
        if (text != null && target instanceof ModelOrProgram.OfModel) {
            throw new BadInputException("--for is for programs; a model ends at --until");
        }
    }
}
