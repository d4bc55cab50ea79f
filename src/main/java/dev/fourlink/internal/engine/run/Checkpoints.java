package dev.fourlink.internal.engine.run;

import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.codec.MalformedException;
import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.EventCodecs;
import dev.fourlink.internal.engine.event.SavedValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Where a run's snapshots go, and the one that it resumes from. A snapshot is in pieces, one from each process. Each
 * piece has its nodes' states, the jobs that have yet to leave them, and jobs that are on their way to any node. So a
 * snapshot does not depend on who owns which node.
 */
public final class Checkpoints {
    /**
     * When to take a snapshot.
     *
     * @param polls on each poll whose number is a multiple of this
     * @param nanos or when this long has passed without one
     */
    public record Schedule(int polls, long nanos) {}

    /** One of {@code pieces} parts of the snapshot that was taken on this poll. */
    public record Piece(long poll, int pieces, ByteString bytes) {}

    /** One process's piece, from its cut until no more jobs are in flight to it. */
    public final class Draft {
        private final byte[] state;
        private final List<Event> arrivals;

        private Draft(byte[] state, List<Event> arrivals) {
            this.state = state;
            this.arrivals = new ArrayList<>(arrivals);
        }

        /** Adds a job that has been routed, but not yet queued at its target. */
        public void addInFlight(Event job) {
            arrivals.add(job);
        }

        public void submit(long poll, int pieces) {
            destination.accept(new Piece(poll, pieces, new ByteString(encode(SavedValues.of(state, arrivals)))));
        }
    }

    private final Schedule schedule;
    private final ValueCodec values;
    private final Consumer<Piece> destination;
    private final Map<Integer, SavedValues> nodes = new HashMap<>();
    private final List<Event> arrivals = new ArrayList<>();
    private final List<Event> departures = new ArrayList<>();

    /**
     * The loader finds the classes of users' state. With no {@code earlier} pieces, the run starts from the beginning.
     *
     * @throws MalformedException if those cannot be read
     */
    public Checkpoints(Schedule schedule, ClassLoader loader, List<ByteString> earlier, Consumer<Piece> destination) {
        this.schedule = schedule;
        this.destination = destination;
        values = new ValueCodec(loader, ValueCodec.MOST_BULK_BYTES, EventCodecs.ALL);
        earlier.forEach(piece -> MalformedException.guarding(() -> read(piece)));
    }

    public Schedule schedule() {
        return schedule;
    }

    /** What was saved of this node, if the run resumes. */
    Optional<SavedValues> of(int node) {
        return nodes.isEmpty() ? Optional.empty() : Optional.of(Objects.requireNonNull(nodes.get(node)));
    }

    public List<Event> arrivalsAt(Set<Integer> own) {
        return arrivals.stream()
                .filter(event -> own.contains(event.target))
                .sorted()
                .toList();
    }

    public List<Event> departuresFrom(Set<Integer> own) {
        return departures.stream()
                .filter(event -> own.contains(event.sender))
                .sorted()
                .toList();
    }

    public Draft draft(Map<Integer, List<?>> states, List<Event> leaving, List<Event> arriving) {
        return new Draft(encode(SavedValues.of(states, leaving)), arriving);
    }

    private byte[] encode(Object plain) {
        try {
            return values.encode(plain);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "a snapshot cannot hold a job's data or a node's state (see Node.Resumable): " + e.getMessage(), e);
        }
    }

    private Checkpoints read(ByteString piece) {
        var whole = new SavedValues(values.decode(piece.array()));
        var state = new SavedValues(values.decode(whole.next(byte[].class)));
        state.map(Integer.class, Object.class).forEach((node, saved) -> nodes.put(node, new SavedValues(saved)));
        departures.addAll(state.list(Event.class));
        arrivals.addAll(whole.list(Event.class));
        return this;
    }
}
