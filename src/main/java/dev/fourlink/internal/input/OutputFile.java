package dev.fourlink.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that is opened before the run, so that a bad path is found early, and replaced only when it is complete. */
public final class OutputFile implements AutoCloseable {
    /** Names for a process's own streams, which a shell may have joined to a regular file. */
    private static final Pattern OWN_STREAM = Pattern.compile("/dev/std(out|err)|/(dev|proc/[^/]+)/fd/\\d+");

    private static final Map<String, FileDescriptor> STANDARD =
            Map.of("/dev/stdout", FileDescriptor.out, "/dev/stderr", FileDescriptor.err);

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
            FileConflicts.write(path);
        }
        return openAgain(path);
    }

    /** Whether it is something that cannot be replaced, such as a pipe or standard output. */
    public static boolean isStream(Path path) {
        return Files.exists(path)
                && (!Files.isRegularFile(path)
                        || OWN_STREAM.matcher(path.toString()).matches());
    }

    /** For a path that this command has opened before. */
    public static OutputFile openAgain(Path path) {
        try {
            if (isStream(path)) {
                return new OutputFile(stream(path), path, null);
            }

            return Files.exists(path) ? replacing(path.toRealPath()) : drafting(path);
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot be written: " + TextFiles.reason(e), e);
        }
    }

    /** Standard output and error are not opened afresh: in a file, the two positions would write over each other. */
    private static Writer stream(Path path) throws IOException {
        FileDescriptor own = STANDARD.get(path.toString());
        if (own == null) {
            return Files.newBufferedWriter(path, UTF_8, StandardOpenOption.APPEND);
        }
        return new OutputStreamWriter(
                new FileOutputStream(own) {
                    @Override
                    public void close() {} // the command has more to say there
                },
                UTF_8);
    }

    /** A rename would pass over the old file's permissions, so they are checked and carried over here. */
    private static OutputFile replacing(Path target) throws IOException {
        if (!Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        OutputFile output = drafting(target);
        copyPermissions(target, Objects.requireNonNull(output.draft));
        return output;
    }

    private static void copyPermissions(Path from, Path to) {
        var copy = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (copy == null) {
            return;
        }
        try {
            PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
            copy.setPermissions(old.permissions());
            copy.setGroup(old.group());
            copy.setOwner(old.owner());
        } catch (IOException _) {
            // Only root may give a file away, and some disks keep no permissions. Neither is a reason to lose the
            // output.
        }
    }

    /**
     * The draft's name is random, as a killed run leaves its draft, and in a container the next has the same process
     * id.
     */
    private static OutputFile drafting(Path target) throws IOException {
        Path draft = target.resolveSibling("." + target.getFileName() + "."
                + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt()) + ".part");
        draft.toFile().deleteOnExit();
        return new OutputFile(Files.newBufferedWriter(draft, UTF_8, StandardOpenOption.CREATE_NEW), target, draft);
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

    /** Commits what is not complete, unless that would replace an earlier file. Returns that file if so. */
    public Optional<Path> commitIfNew() {
        if (draft != null && target != null && Files.exists(target)) {
            return Optional.of(target);
        }
        commit();
        return Optional.empty();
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
