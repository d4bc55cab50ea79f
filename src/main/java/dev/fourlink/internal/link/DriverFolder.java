package dev.fourlink.internal.link;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A temporary folder for drivers' files. It is named after its process, so that one which was killed outright can be
 * cleared up after.
 */
public final class DriverFolder implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("fourlink-links-(\\d{1,18})-\\d+");

    private final Path folder;

    /** Makes one, and removes those whose processes are gone. */
    public DriverFolder() {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        try (Stream<Path> others = Files.list(temporary)) {
            others.filter(DriverFolder::isOrphan).forEach(DriverFolder::remove);
            folder = Files.createTempDirectory(
                    temporary, "fourlink-links-" + ProcessHandle.current().pid() + "-");
        } catch (IOException e) {
            throw new BadInputException(temporary + ": cannot hold the links' files: " + TextFiles.reason(e), e);
        }
    }

    /**
     * Removes a folder with all that is in it, as far as it can; another process may be doing the same. It follows no
     * link.
     */
    public static void remove(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            all.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());

        } catch (IOException | UncheckedIOException e) {
            // What is left is removed by the next run.
        }
    }

    /** Removes the whole folder that this {@link #place} is in. */
    public static void removeAround(Path place) {
        Path whole = place.getParent();
        if (whole != null && NAME.matcher(String.valueOf(whole.getFileName())).matches()) {
            remove(whole);
        }
    }

    /** A new name inside it. */
    public Path place() {
        return folder.resolve(UUID.randomUUID().toString());
    }

    @Override
    public void close() {
        remove(folder);
    }

    private static boolean isOrphan(Path other) {
        Matcher name = NAME.matcher(String.valueOf(other.getFileName()));
        return name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
    }
}
