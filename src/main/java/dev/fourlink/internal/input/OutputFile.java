package dev.fourlink.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A file that is opened before the run, so that a bad path is found early, and replaced only when it is complete. */
public final class OutputFile implements AutoCloseable {
    private final PrintWriter writer;
    private final @Nullable Path target;
    private final @Nullable Path draft;

    private OutputFile(Writer writer, @Nullable Path target, @Nullable Path draft) {
        this.writer = new PrintWriter(writer);
        this.target = target;
        this.draft = draft;
    }

    /** With no path, what is written goes nowhere. It refuses to replace one of the command's own inputs. */
    public static OutputFile open(@Nullable Path path) {
        if (path == null) {
            return new OutputFile(Writer.nullWriter(), null, null);
        }
        if (!isStream(path)) {
            Claims.write(path);
        }
        return openAgain(path);
    }

    /** Whether it is something that cannot be replaced, such as a pipe or standard output. */
    public static boolean isStream(Path path) {
        return Files.exists(path) && (!Files.isRegularFile(path) || path.startsWith("/dev"));
    }

    /** For a path that this command has opened before. */
    public static OutputFile openAgain(Path path) {
        try {

            if (isStream(path)) {
                return new OutputFile(Files.newBufferedWriter(path, UTF_8, StandardOpenOption.APPEND), path, null);
            }

            Path target = Files.exists(path) ? path.toRealPath() : path;
            Path draft = target.resolveSibling(
                    "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part");
            draft.toFile().deleteOnExit();
            return new OutputFile(Files.newBufferedWriter(draft, UTF_8, StandardOpenOption.CREATE_NEW), target, draft);
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot be written: " + TextFiles.reason(e), e);
        }
    }

    /** Locks a file until it is closed, unless another process or another part of this one has. */
    public static boolean tryLock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    public PrintWriter writer() {
        return writer;
    }

    public void commit() {
        writer.close();
        try {
            if (writer.checkError()) {
                throw new IOException("the write failed, perhaps for lack of space");
            }
            if (draft != null && target != null) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new BadInputException(target + ": cannot be written: " + TextFiles.reason(e), e);
        }
    }

    @Override
    public void close() {
        writer.close();
        if (draft != null) {
            draft.toFile().delete();
        }
    }
}
