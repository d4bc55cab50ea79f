package dev.fourlink.csp;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A channel of one run, while its network is being built, and who has taken its ends. */
final class Wire {
    /** One process's hold on one end. */
    private record Hold(ProcessSpec process, boolean input) {}

    final Channel channel;
    final List<ProcessSpec> readers = new ArrayList<>(1);
    final List<ProcessSpec> writers = new ArrayList<>(1);

    /** Null unless someone has taken a sender or a receiver. */
    private @Nullable Map<Hold, List<Lease>> leases;

    Wire(Channel channel) {
        this.channel = channel;
    }

    List<ProcessSpec> holders(boolean input) {
        return input ? readers : writers;
    }

    /** A new lease for a process that has taken this end. */
    Lease lease(ProcessSpec process, boolean input, Lease.Kind kind) {
        Lease lease = Closures.lease(end(input), process.role.isOutside() ? Lease.Kind.OUTSIDE : kind);
        if (leases == null) {
            leases = new HashMap<>();
        }
        leases.computeIfAbsent(new Hold(process, input), _ -> new ArrayList<>(1))
                .add(lease);
        return lease;
    }

    /**
     * Gives both ends to the declared processes. If the channel is closable, one that took an end of JCSP's kind counts
     * too, until it ends.
     */
    void giveEnds(List<Proc> declared) {
        for (boolean input : new boolean[] {true, false}) {
            var processes = new ArrayList<Proc>(holders(input).size());
            for (ProcessSpec holder : holders(input)) {
                processes.add(declared.get(holder.index));
                List<Lease> own = leases == null ? List.of() : leases.get(new Hold(holder, input));
                if (own == null) {
                    own = List.of(lease(holder, input, Lease.Kind.PLAIN));
                }
                if (holder.role.isOutside()) {
                    end(input).giveToTheWorld();
                } else {
                    own.forEach(lease -> lease.giveTo(processes.getLast()));
                }
            }
            end(input).giveTo(processes);
        }
    }

    private ChannelEnd end(boolean input) {
        return input ? channel.input() : channel.output();
    }
}
