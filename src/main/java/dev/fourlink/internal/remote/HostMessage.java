package dev.fourlink.internal.remote;

import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.engine.run.Checkpoints;
import dev.fourlink.internal.engine.station.EventLog;
import dev.fourlink.internal.input.InputFingerprint;
import dev.fourlink.internal.kernel.deadlock.ProcessTreeWaitState;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.internal.kernel.remote.RemoteRequest;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.DropCounts;
import dev.fourlink.internal.link.Link;
import dev.fourlink.internal.placing.ProcessGraph;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * What the coordinator and the hosts tell each other. The coordinator is the JVM that the user started, and it runs no
 * process itself.
 */
sealed interface HostMessage {
    ValueCodec VALUES = new ValueCodec(
            HostMessage.class.getClassLoader(),
            ValueCodec.MOST_BULK_BYTES,
            List.of(
                    RemoteFailure.CODEC,
                    PackedDeadlock.CODEC,
                    new ValueCodec.Substitute<>(UUID.class, UUID::toString, text -> UUID.fromString((String) text))));

    static HostMessage decode(byte[] bytes) {
        return VALUES.decode(bytes, HostMessage.class);
    }

    default void sendOn(Link link) {
        link.send(VALUES.encode(this));
    }

    record Peer(Address address, UUID ticket) {}

    /**
     * Where each process is. {@code graph} is a hash of the network, and processors are dealt to the hosts in blocks.
     */
    record Layout(String graph, List<Integer> processors, int gridSize, int hosts) {
        static String hash(ProcessGraph graph) {
            var hash = new InputFingerprint();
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
    record Saving(Checkpoints.Schedule schedule, Optional<ByteString> rollback) {}

    // From the coordinator to a host.

    record Assign(
            HostWorkloadSpec task, Layout layout, int self, List<Peer> peers, boolean journal, Optional<Saving> saving)
            implements HostMessage {}

    record Go() implements HostMessage {}

    /** Asks for a {@link Complete}. */
    record Recount() implements HostMessage {}

    record Survey() implements HostMessage {}

    /** Asks the host to wait until all that it has sent to other hosts has arrived. */
    record Flush() implements HostMessage {}

    record Describe(List<Integer> stuck, List<Integer> ended) implements HostMessage {}

    record Stop(boolean finished) implements HostMessage {}

    /** A {@link Printed} or an {@link Entries} has been dealt with, so another may be sent. */
    record Taken() implements HostMessage {}

    // From a host to the coordinator.

    record Ready() implements HostMessage {}

    /**
     * Some of the host's own processes are deadlocked; or all that are not daemons have ended, though a daemon may yet
     * start another.
     */
    record Proposal(RunEnding ending) implements HostMessage {}

    record Complete(boolean still) implements HostMessage {}

    record WaitStates(ProcessTreeWaitState.All all) implements HostMessage {}

    record Flushed() implements HostMessage {}

    record Described(RunEnding.Deadlocked deadlock) implements HostMessage {}

    record Printed(boolean error, ByteString text) implements HostMessage {}

    record Entries(List<EventLog.Entry> entries) implements HostMessage {}

    record Progress(double fraction) implements HostMessage {}

    record Saved(Checkpoints.Piece piece) implements HostMessage {}

    record Lost(int host, String why) implements HostMessage {}

    /** A host's last message. {@code statistics} are a finished model's. */
    record Done(
            RunEnding ending,
            List<String> abandoned,
            List<UnfinishedProcess> unfinished,
            Optional<List<?>> statistics,
            Optional<Integer> exitStatus,
            DropCounts drops)
            implements HostMessage {}

    // Between hosts. A place is the position of a channel, or of a barrier.

    record Ask(long id, int place, int family, long serial, RemoteRequest.Kind kind, int number, ByteString item)
            implements HostMessage {}

    record Reply(long id, RemoteRequest.Verdict verdict, int number, ByteString item) implements HostMessage {}

    record Withdraw(long id) implements HostMessage {}

    record Hint(int place, boolean input) implements HostMessage {}

    record Poisoned(int place, int strength) implements HostMessage {}

    record Ping() implements HostMessage {}

    record Pong() implements HostMessage {}
}
