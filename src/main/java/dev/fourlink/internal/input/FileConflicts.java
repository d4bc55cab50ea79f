package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The files that one command reads and writes, so that no output replaces an input or another output. It sees those
 * that the command's own thread opens.
 */
public final class FileConflicts {
    private static final ScopedValue<FileConflicts> CURRENT = ScopedValue.newInstance();

    private final Set<Path> inputs = new HashSet<>();
    private final Set<Path> outputs = new HashSet<>();

    private FileConflicts() {}

    public static <T> T during(Supplier<T> command) {
        return ScopedValue.where(CURRENT, new FileConflicts()).call(command::get);
    }

    public static void read(Path file) {
        if (CURRENT.isBound()) {
            Path same = identity(file);
            if (CURRENT.get().outputs.contains(same)) {
                throw overlap(file);
            }
            CURRENT.get().inputs.add(same);
        }
    }

    static void write(Path file) {
        if (CURRENT.isBound()) {
            Path same = identity(file);
            if (CURRENT.get().inputs.contains(same)) {
                throw overlap(file);
            }
            if (!CURRENT.get().outputs.add(same)) {
                throw new BadInputException(file + ": cannot hold both outputs; choose another file for one");
            }
        }
    }

    private static BadInputException overlap(Path file) {
        return new BadInputException(
                file + ": is the file being run, or one that the run reads; choose another for the output");
    }

    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            return file.toAbsolutePath().normalize();
        }
    }
}
