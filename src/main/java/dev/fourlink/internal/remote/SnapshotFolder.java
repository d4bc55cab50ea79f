package dev.fourlink.internal.remote;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.codec.ByteString;
import dev.fourlink.internal.codec.MalformedException;
import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.engine.run.Checkpoints;
import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.protocol.dmp.MessageCodec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder of {@code --checkpoint}. It gathers pieces into snapshots, and writes each under the next number on a
 * thread of its own. If they come faster than the disk takes them, only the newest is written.
 */
public final class SnapshotFolder implements AutoCloseable {
    private static final int KEPT = 3;
    private static final Pattern NAME = Pattern.compile("snapshot-(\\d{1,18})");
    private static final String DRAFT = ".part";

    private final Path folder;
    private final String model;
    private final Checkpoints.Schedule schedule;
    private final Consumer<String> warnings;
    private final FileChannel lock;
    private final Map<Long, List<ByteString>> incomplete = new HashMap<>();
    private final AtomicReference<@Nullable Snapshot> unwritten = new AtomicReference<>();
    private final ExecutorService writer = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("fourlink-snapshots").daemon().factory());

    /**
     * Takes the folder, which it makes if need be.
     *
     * @param model a hash of all that the result depends on
     * @throws BadInputException if the folder cannot be written or is in use; or holds snapshots, and they are another
     *     model's or the run is not to resume
     */
    public SnapshotFolder(
            Path folder, String model, Checkpoints.Schedule schedule, boolean resume, Consumer<String> warnings) {
        this.folder = folder;
        this.model = model;
        this.schedule = schedule;
        this.warnings = warnings;
        lock = lock(folder);
        try {
            if (!resume && !numbers().isEmpty()) {
                throw new BadInputException(folder
                        + ": holds snapshots already; add --resume to go on from them, or choose another folder");
            }
            if (resume && latest().isEmpty()) {
                warnings.accept(folder + " has no sound snapshot, so the run starts from the beginning");
            }
        } catch (BadInputException e) {
            close();
            throw e;
        }
    }

    @Override
    public void close() {
        writer.close();
        try {
            lock.close();
        } catch (IOException e) {
            warnings.accept(folder + ": cannot be unlocked: " + TextFiles.reason(e));
        }
    }

    Path path() {
        return folder;
    }

    Checkpoints.Schedule schedule() {
        return schedule;
    }

    /** Any thread may call it. */
    synchronized void add(Checkpoints.Piece piece) {
        List<ByteString> pieces = incomplete.computeIfAbsent(piece.poll(), _ -> new ArrayList<>());
        pieces.add(piece.bytes());
        if (pieces.size() == piece.pieces()) {
            incomplete.remove(piece.poll());
            if (unwritten.getAndSet(new Snapshot(model, piece.poll(), pieces)) == null) {
                writer.execute(() -> write(Objects.requireNonNull(unwritten.getAndSet(null))));
            }
        }
    }

    /** Forgets the pieces of incomplete snapshots, and gives the latest sound one. */
    synchronized Optional<MessageCodec.Rollback> rollBack() {
        incomplete.clear();
        return Batch.await(writer.submit(this::latest))
                .map(snapshot -> new MessageCodec.Rollback(snapshot.poll(), snapshot.pieces()));
    }

    private static FileChannel lock(Path folder) {
        try {
            FileChannel file = FileChannel.open(
                    Files.createDirectories(folder).resolve(".lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
            if (!OutputFile.tryLock(file)) {
                file.close();
                throw new BadInputException(folder + ": is in use by another run");
            }
            return file;
        } catch (IOException e) {
            throw new BadInputException(folder + ": cannot be a folder for snapshots: " + TextFiles.reason(e), e);
        }
    }

    private Optional<Snapshot> latest() {
        for (long number : numbers().reversed()) {
            Path file = file(number);
            try (InputStream in = Files.newInputStream(file)) {
                Snapshot snapshot = Snapshot.decode(in.readNBytes(ValueCodec.MOST_BULK_BYTES));
                if (!snapshot.model().equals(model)) {
                    throw new BadInputException("it is of another model, or of this one with other settings");
                }
                return Optional.of(snapshot);
            } catch (IOException | MalformedException e) {
                warnings.accept(file + " is damaged, and is passed over: " + e.getMessage());
            } catch (BadInputException e) {
                throw new BadInputException(file + ": " + e.getMessage(), e);
            }
        }
        return Optional.empty();
    }

    /** A run is worth more than its next snapshot, so a failure here only draws a warning. */
    private void write(Snapshot snapshot) {
        try {
            List<Long> earlier = numbers();
            Path draft = folder.resolve(DRAFT);
            Files.write(
                    draft,
                    snapshot.encode(),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.WRITE);
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(draft, file(earlier.isEmpty() ? 1 : earlier.getLast() + 1), StandardCopyOption.ATOMIC_MOVE);
            for (long old : earlier.subList(0, Math.max(0, earlier.size() + 1 - KEPT))) {
                Files.deleteIfExists(file(old));
            }
        } catch (IOException | RuntimeException e) {
            warnings.accept(folder + ": a snapshot could not be written: " + e.getMessage());
        }
    }

    private Path file(long number) {
        return folder.resolve(String.format(Locale.ROOT, "snapshot-%08d", number));
    }

    private List<Long> numbers() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> NAME.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .map(name -> Long.valueOf(name.group(1)))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(folder + ": cannot be read: " + TextFiles.reason(e), e);
        }
    }
}
