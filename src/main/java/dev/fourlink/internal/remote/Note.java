package dev.fourlink.internal.remote;

import dev.fourlink.internal.input.Fingerprint;
import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Errand;
import dev.fourlink.internal.kernel.Standing;
import dev.fourlink.internal.kernel.Unfinished;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.Drops;
import dev.fourlink.internal.link.Link;
import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.internal.protocol.Checkpoints;
import dev.fourlink.internal.protocol.Journal;
import dev.fourlink.internal.wire.Bytes;
import dev.fourlink.internal.wire.Values;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** What the coordinator and the hosts tell each other. The coordinator is the JVM that the user started, and it runs no process itself. */
sealed interface Note {
    Values VALUES = new Values(
            Note.class.getClassLoader(),
            Values.MOST_BULK_BYTES,
            List.of(
                    RemoteFailure.CODEC,
                    PackedDeadlock.CODEC,
                    new Values.Substitute<>(UUID.class, UUID::toString, text -> UUID.fromString((String) text))));

    static Note decode(byte[] bytes) {
        return VALUES.decode(bytes, Note.class);
    }

    default void sendOn(Link link) {
        link.send(VALUES.encode(this));
    }

    record Peer(Address address, UUID ticket) {}

    /** Where each process is. {@code graph} is a hash of the network, and processors are dealt to the hosts in blocks. */
    record Layout(String graph, List<Integer> processors, int gridSize, int hosts) {
        static String hash(ProcessGraph graph) {
            var hash = new Fingerprint();
            graph.processes().forEach(process -> hash.add(process.name()));
            graph.channels()
                    .forEach(channel -> hash.add(channel.name() + " " + channel.writer() + " " + channel.reader()));
            return hash.hex(Long.BYTES);
        }

        int hostOf(int processor) {
            return gridSize <= hosts ? processor : (int) ((long) processor * hosts / gridSize);
        }
    }

    /** {@code rollback} is DMP's message of that name, if the run resumes. */
    record Saving(Checkpoints.Schedule schedule, Optional<Bytes> rollback) {}

    // From the coordinator to a host.

    record Assign(Task task, Layout layout, int self, List<Peer> peers, boolean journal, Optional<Saving> saving)
            implements Note {}

    record Go() implements Note {}

    /** Asks for a {@link Complete}. */
    record Recount() implements Note {}

    record Survey() implements Note {}

    /** Asks the host to wait until all that it has sent to other hosts has arrived. */
    record Flush() implements Note {}

    record Describe(List<Integer> stuck, List<Integer> ended) implements Note {}

    record Stop(boolean finished) implements Note {}

    /** A {@link Printed} or an {@link Entries} has been dealt with, so another may be sent. */
    record Taken() implements Note {}

    // From a host to the coordinator.

    record Ready() implements Note {}

    /** Some of the host's own processes are deadlocked; or all that are not daemons have ended, though a daemon may yet start another. */
    record Proposal(Ending ending) implements Note {}

    record Complete(boolean still) implements Note {}

    record Standings(Standing.All all) implements Note {}

    record Flushed() implements Note {}

    record Described(Ending.Deadlocked deadlock) implements Note {}

    record Printed(boolean error, Bytes text) implements Note {}

    record Entries(List<Journal.Entry> entries) implements Note {}

    record Progress(double fraction) implements Note {}

    record Saved(Checkpoints.Piece piece) implements Note {}

    record Lost(int host, String why) implements Note {}

    /** A host's last note. {@code books} are a finished model's. */
    record Done(
            Ending ending,
            List<String> abandoned,
            List<Unfinished> unfinished,
            Optional<List<?>> books,
            Optional<Integer> exitStatus,
            Drops drops)
            implements Note {}

    // Between hosts. A place is the position of a channel, or of a barrier.

    record Ask(long id, int place, int family, Errand.Kind kind, int number, Bytes item) implements Note {}

    record Reply(long id, Errand.Verdict verdict, int number, Bytes item) implements Note {}

    record Withdraw(long id) implements Note {}

    record Hint(int place) implements Note {}

    record Poisoned(int place, int strength) implements Note {}

    record Ping() implements Note {}

    record Pong() implements Note {}
}
