package dev.fourlink.csp;

import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.channel.Leases;
import dev.fourlink.internal.kernel.process.ClosureErrors;
import dev.fourlink.internal.kernel.process.Run;
import org.jspecify.annotations.Nullable;

/** Makes channels closable, and gives the kernel their exception. */
final class Closures implements ClosureErrors {
    private static final Closures ERRORS = new Closures();

    private Closures() {}

    /** Adds a lease on this end, which makes its channel closable. */
    static Lease lease(ChannelEnd end, Lease.Kind kind) {
        return Leases.of(end.channel(), ERRORS).add(end, kind);
    }

    @Override
    public RuntimeException make(String message, @Nullable Run endsQuietlyIn) {
        return new ChannelClosedException(message, endsQuietlyIn);
    }

    @Override
    public boolean endsQuietly(Throwable thrown, Run run) {
        return thrown instanceof ChannelClosedException closed && closed.endsQuietlyIn == run;
    }
}
