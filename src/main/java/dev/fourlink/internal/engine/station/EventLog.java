package dev.fourlink.internal.engine.station;

import dev.fourlink.model.Job;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that happens to the jobs of a run. Each node writes its own page in order, in whichever process it runs, and the
 * pages are merged afterwards. Full blocks go to a temporary file, so memory hardly grows with the length of the run.
 */
public final class EventLog implements AutoCloseable {
    private static final int ENTRY_BYTES = Double.BYTES + Integer.BYTES + 1 + Long.BYTES;
    private static final int BLOCK_BYTES = 256 * ENTRY_BYTES;

    /** A departure comes just before the arrival that it causes, and ties go by node and then as written. */
    private static final Comparator<Entry> ORDER = Comparator.comparingDouble(Entry::time)
            .thenComparingInt(Entry::steps)
            .thenComparing(entry -> entry.kind == Kind.ARRIVE)
            .thenComparingInt(Entry::node)
            .thenComparingLong(Entry::written);

    private static final List<Kind> KINDS = List.of(Kind.values());

    /** What can happen to a job at a node. */
    public enum Kind {
        ARRIVE,
        DEPART,
        START,
        DROP,
        ABANDON
    }

    /** What happened at the node of this number. */
    public record Entry(double time, int steps, Kind kind, int node, long written, long job) {}

    /** Where one node's events are written. */
    public interface NodeLog {
        /** For a run that keeps no event log. */
        NodeLog BLANK = new NodeLog() {};

        /** The node has come to this moment, so no departure before it is still to be written. */
        default void reach(double time, int steps) {}

        default void arrival(double time, int steps, Job job) {}

        /** Anything but an arrival, at a later step or time. It takes its place in the order as a departure does. */
        default void ahead(double time, int steps, Kind kind, Job job) {}
    }

    private final ConcurrentLinkedQueue<KeptLog> pages = new ConcurrentLinkedQueue<>();
    private final Map<Integer, KeptLog> copied = new HashMap<>();
    private @Nullable RandomAccessFile file;
    private @Nullable Path path;

    public NodeLog newPage(int node) {
        var page = new KeptLog(node);
        pages.add(page);
        return page;
    }

    /** Adds an entry that another host has replayed. One thread calls it. */
    public void copy(Entry entry) {
        copied.computeIfAbsent(entry.node, node -> (KeptLog) newPage(node))
                .write(entry.time, entry.steps, entry.kind, entry.job);
    }

    /** Gives every entry, in time order. Call it once, after the run. */
    public void replay(Consumer<Entry> reader) {
        record Cursor(Entry entry, KeptLog page) {}
        var cursors = new PriorityQueue<>(Comparator.comparing(Cursor::entry, ORDER));
        Consumer<KeptLog> advance = page -> page.read().ifPresent(entry -> cursors.add(new Cursor(entry, page)));
        pages.forEach(advance);
        for (Cursor next = cursors.poll(); next != null; next = cursors.poll()) {
            reader.accept(next.entry);
            advance.accept(next.page);
        }
    }

    @Override
    public synchronized void close() {
        try {
            if (file != null && path != null) {
                file.close();
                Files.delete(path);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private synchronized long store(byte[] block) {
        try {
            RandomAccessFile open = file();
            long position = open.length();
            open.seek(position);
            open.write(block);
            return position;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private synchronized ByteBuffer load(long position) {
        try {
            var block = new byte[BLOCK_BYTES];
            file().seek(position);
            file().readFully(block);
            return ByteBuffer.wrap(block);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private RandomAccessFile file() throws IOException {
        if (file == null) {
            path = Files.createTempFile("fourlink-events", null);
            path.toFile().deleteOnExit();
            file = new RandomAccessFile(path.toFile(), "rw");
        }
        return file;
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("cannot keep the run's events in a temporary file", cause);
    }

    private final class KeptLog implements NodeLog {
        private final int node;
        private final PriorityQueue<Entry> ahead = new PriorityQueue<>(1, ORDER);
        private final ArrayDeque<Long> storedBlocks = new ArrayDeque<>(0);
        private ByteBuffer writing = ByteBuffer.allocate(ENTRY_BYTES);
        private ByteBuffer reading = ByteBuffer.allocate(0);
        private long written;

        KeptLog(int node) {
            this.node = node;
        }

        @Override
        public void reach(double time, int steps) {
            for (Entry next = ahead.peek(); next != null; next = ahead.peek()) {
                if (next.time > time || (next.time == time && next.steps > steps)) {
                    return;
                }
                ahead.remove();
                write(next.time, next.steps, next.kind, next.job);
            }
        }

        @Override
        public void arrival(double time, int steps, Job job) {
            write(time, steps, Kind.ARRIVE, job.id());
        }

        @Override
        public void ahead(double time, int steps, Kind kind, Job job) {
            ahead.add(new Entry(time, steps, kind, node, written++, job.id()));
        }

        private void write(double time, int steps, Kind kind, long job) {
            if (writing.position() == BLOCK_BYTES) {
                storedBlocks.add(store(writing.array()));
                writing.clear();
            } else if (!writing.hasRemaining()) {
                writing = ByteBuffer.allocate(2 * writing.capacity()).put(writing.flip());
            }
            writing.putDouble(time)
                    .putInt(steps)
                    .put((byte) KINDS.indexOf(kind))
                    .putLong(job);
        }

        /** The next entry, if there is one. */
        Optional<Entry> read() {
            if (!reading.hasRemaining() && !storedBlocks.isEmpty()) {
                reading = load(storedBlocks.remove());
            } else if (!reading.hasRemaining() && reading.array() != writing.array()) {
                reading = writing.flip();
            }
            return reading.hasRemaining()
                    ? Optional.of(new Entry(
                            reading.getDouble(),
                            reading.getInt(),
                            KINDS.get(reading.get()),
                            node,
                            0,
                            reading.getLong()))
                    : Optional.empty();
        }
    }
}
