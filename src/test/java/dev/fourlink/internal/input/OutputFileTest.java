package dev.fourlink.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fourlink.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    private static void write(Path file, String text) {
        try (OutputFile output = OutputFile.open(file)) {
            output.writer().print(text);
            output.commit();
        }
    }

    private Path old(String permissions) throws IOException {
        return Files.setPosixFilePermissions(
                Files.writeString(folder.resolve("out"), "old"), PosixFilePermissions.fromString(permissions));
    }

    @Test
    void aPrivateFileStaysPrivate() throws IOException {
        Path file = old("rw-------");
        write(file, "new");
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void rootLeavesAFileWithItsOwner() throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"));
        Path file = Files.setAttribute(old("rw-------"), "unix:uid", 1234);
        write(file, "new");
        assertThat(Files.getAttribute(file, "unix:uid")).isEqualTo(1234);
    }

    @Test
    void aReadOnlyFileIsRefused() throws IOException {
        Path file = old("r--r--r--");
        assumeFalse(Files.isWritable(file), "root may write anything");
        assertThatThrownBy(() -> write(file, "new"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("permission denied");
    }

    @Test
    void aDraftLeftUnderThisProcessIdIsNoObstacle() {
        Path file = folder.resolve("out");
        try (OutputFile left = OutputFile.open(file)) {
            left.writer().print("old");
            write(file, "new");
        }
        assertThat(file).hasContent("new");
    }

    @Test
    void aFileInSharedMemoryIsReplacedLikeAnyOther() throws IOException {
        Path memory = Path.of("/dev/shm");
        assumeTrue(Files.isWritable(memory));
        Path file = Files.writeString(Files.createTempFile(memory, "fourlink", null), "old");
        try {
            write(file, "new");
            assertThat(file).hasContent("new");
        } finally {
            Files.delete(file);
        }
    }
}
