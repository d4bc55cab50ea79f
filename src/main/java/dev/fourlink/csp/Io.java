package dev.fourlink.csp;

import dev.fourlink.internal.kernel.InputEnd;
import dev.fourlink.internal.kernel.OutputEnd;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;

/**
 * Where a process's factory takes its channel ends. Taking an end declares that the process, with the branches of its
 * PARs, owns it. Either end can be a guard, in an {@link Alt} or in JCSP's {@code Alternative}.
 */
public final class Io {
    private final Assembly assembly;
    private final ProcessSpec process;

    Io(Assembly assembly, ProcessSpec process) {
        this.assembly = assembly;
        this.process = process;
    }

    /**
     * Takes the input end.
     *
     * @throws dev.fourlink.BadInputException if another process has taken it, or the factory has returned
     */
    public <T> AltingChannelInput<T> in(Chan<T> channel) {
        return new InputEnd<>(assembly.take(channel, true, process));
    }

    /**
     * Takes the output end.
     *
     * @throws dev.fourlink.BadInputException if another process has taken it, or the factory has returned
     */
    public <T> AltingChannelOutput<T> out(Chan<T> channel) {
        return new OutputEnd<>(assembly.take(channel, false, process));
    }
}
