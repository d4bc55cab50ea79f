package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archives. With {@code -Dquick}, add {@code -Ppackages} to have them built. */
@Slow
class ArchiveIT {
    @TempDir
    Path folder;

    private static Path archive(String ending) throws IOException {
        try (var jar = new JarFile("target/fourlink.jar")) {
            return Path.of(
                            "target",
                            "fourlink-" + jar.getManifest().getMainAttributes().getValue("Implementation-Version")
                                    + ending)
                    .toAbsolutePath();
        }
    }

    private Invocation shell(String script) throws IOException, InterruptedException {
        try (var shell = new Launched(
                folder,
                Map.of(),
                Stream.of("bash", "-ec", "cd \"$1\"; " + script, "archive", folder, archive(".tar.gz")))) {
            return shell.finish();
        }
    }

    @Test
    void itRunsFromAPathWithASpaceWithNoMavenAndCompletesOptions() throws IOException, InterruptedException {
        String job = Pages.blocks(Path.of("README.md"), "sh")
                .getFirst()
                .lines()
                .findFirst()
                .orElseThrow();
        Invocation run = shell(
                "mkdir 'my tools'; cd 'my tools'; tar -xzf \"$2\" --strip-components=1; mvn() { exit 9; }; export -f mvn; "
                        + job);
        assertThat(run)
                .isEqualTo(new Invocation(
                        0, Pages.blocks(Path.of("README.md"), "text").getFirst(), ""));
        assertThat(shell("'my tools'/bin/fourlink run 'my tools'/occam-ports/Sieve.java --hosts local:2")
                        .out())
                .startsWith("2\n3\n5\n");
        assertThat(shell("""
set +e; source <('my tools'/bin/fourlink completion)
COMP_WORDS=(fourlink simulate --protocol re); COMP_CWORD=3; COMP_LINE="${COMP_WORDS[*]}"
_complete_fourlink; echo "${COMPREPLY[@]}"
""").out()).isEqualTo("restructured recovery\n");
    }

    @Test
    void theZipHasTheWindowsLauncherAndTheJavadocHasOnlyTheApi() throws IOException {
        try (var zip = new ZipFile(archive(".zip").toFile());
                var javadoc = new ZipFile("target/fourlink-javadoc.jar")) {
            assertThat(zip.stream().map(entry -> entry.getName().replaceFirst(".*?/", "")))
                    .contains(
                            "bin/fourlink.cmd",
                            "bin/jvm.options",
                            "fourlink.jar",
                            "fourlink-sources.jar",
                            "lib/jcsp-1.1-rc5.jar");
            assertThat(javadoc.stream().map(ZipEntry::getName))
                    .contains("dev/fourlink/csp/Network.html")
                    .noneMatch(name -> name.contains("internal"));
        }
    }
}
