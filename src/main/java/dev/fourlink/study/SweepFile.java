package dev.fourlink.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.OutputFile;
import dev.fourlink.internal.input.TextFiles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A sweep's CSV, which is also all that it needs to resume. Whenever the JVM is killed, the file holds whole rows and
 * at most the start of one more. It is locked while open, and nothing in it changes until all of it has been found to
 * be this sweep's.
 */
final class SweepFile implements AutoCloseable {
    private static final String REMEDY = ". Name another file, or delete this one to start again";

    private final @Nullable Path path;
    private final SweepColumns columns;
    private final Function<Map<String, String>, String> setup;
    private final SequencedMap<List<String>, SweepColumns.Saved> rows = new LinkedHashMap<>();

    /** Not a channel, which interrupting a writer would close for all. */
    private @Nullable RandomAccessFile file;

    /** With no path, it keeps nothing. */
    SweepFile(@Nullable Path path, SweepColumns columns, Function<Map<String, String>, String> setup) {
        this.path = path;
        this.columns = columns;
        this.setup = setup;
        String header = columns.header();
        try {
            if (path != null) {
                RandomAccessFile csv = open(path);
                OutputFile.open(path).close(); // finds now a folder in which it could not be put in order
                resume(csv, header);
            }
        } catch (IOException e) {
            close();
            throw failure(e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The rows that need no run. A failure needs one if its setup has changed since, as that may be the cure. */
    synchronized List<Sweep.Row> rows() {
        return rows.values().stream()
                .filter(saved -> saved.row().error().isEmpty() || isCurrent(saved))
                .map(SweepColumns.Saved::row)
                .toList();
    }

    synchronized void append(Sweep.Row row) {
        if (file != null) {
            var saved = new SweepColumns.Saved(row, SweepColumns.hash(setup.apply(row.values())));
            rows.put(RowReorderBuffer.key(row.values()), saved);
            try {
                file.write(columns.line(saved).getBytes(UTF_8));
                file.getFD().sync();
            } catch (IOException e) {
                throw failure(e);
            }
        }
    }

    /** Replaces the file in one step. Rows of values that this sweep does not try come last. */
    synchronized void putInOrder(List<SequencedMap<String, String>> combinations) {
        if (path == null) {
            return;
        }
        combinations.reversed().stream()
                .map(RowReorderBuffer::key)
                .forEach(key -> rows.putFirst(key, Objects.requireNonNull(rows.get(key))));
        try (OutputFile ordered = OutputFile.openAgain(path)) {
            ordered.writer().print(columns.header());
            rows.values().forEach(saved -> ordered.writer().print(columns.line(saved)));
            ordered.commit();
        }
    }

    @Override
    public synchronized void close() {

        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private RandomAccessFile open(Path csv) throws IOException {
        if (OutputFile.isStream(csv)) {
            throw new BadInputException(csv + ": is not a plain file, which a sweep needs so that it can resume");
        }
        Files.newOutputStream(csv, StandardOpenOption.CREATE, StandardOpenOption.APPEND)
                .close(); // for its clearer errors
        var opened = new RandomAccessFile(csv.toFile(), "rw");
        file = opened;
        if (OutputFile.tryLock(opened.getChannel())) {
            return opened;
        }

        throw new BadInputException(csv + ": another sweep is writing it");
    }

    private void resume(RandomAccessFile csv, String header) throws IOException {
        var bytes = new byte[Math.toIntExact(csv.length())];
        csv.readFully(bytes);
        byte[] wanted = header.getBytes(UTF_8);
        if (Arrays.mismatch(bytes, wanted) == bytes.length) {
            csv.write(wanted, bytes.length, wanted.length - bytes.length);
            return;
        }
        List<String> lines =
                List.of(new String(bytes, UTF_8).replaceFirst("^\uFEFF", "").split("\r\n?|\n", -1));
        requireUtf8(bytes);
        if (!SweepColumns.cells(lines.getFirst()).equals(SweepColumns.cells(header))) {
            throw new BadInputException(path + ":1: these are not this sweep's columns" + REMEDY);
        }
        boolean lastIsWhole = true;
        for (int number = 1; number < lines.size(); number++) {
            Optional<SweepColumns.Saved> saved = columns.read(lines.get(number));
            if (saved.isPresent()) {
                accept(saved.get(), number + 1);
            } else if (number == lines.size() - 1) {
                lastIsWhole = false;
            } else if (!lines.get(number).matches("[,\\s]*")) {
                throw new BadInputException(
                        path + ":" + (number + 1) + ": is not a row of this sweep; mend or delete the line");
            }
        }
        if (lastIsWhole) {
            csv.write('\n');
            return;
        }
        int end = bytes.length;
        while (bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
            end--;
        }
        csv.setLength(end);
    }

    /** The last character may have been cut short. */
    private void requireUtf8(byte[] bytes) {
        if (UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(bytes), java.nio.CharBuffer.allocate(bytes.length), false)
                .isError()) {
            throw new BadInputException(path + ": is not UTF-8, as a sweep writes it; save it as UTF-8 with commas");
        }
    }

    private void accept(SweepColumns.Saved saved, int line) {
        if (saved.row().error().isEmpty() && !isCurrent(saved)) {
            throw new BadInputException(path + ":" + line
                    + ": this row was made from another model or program, or with other options" + REMEDY);
        }
        rows.put(RowReorderBuffer.key(saved.row().values()), saved);
    }

    private boolean isCurrent(SweepColumns.Saved saved) {
        return saved.setup().equals(SweepColumns.hash(setup.apply(saved.row().values())));
    }

    private BadInputException failure(IOException cause) {
        return new BadInputException(path + ": cannot be written: " + TextFiles.reason(cause), cause);
    }
}
