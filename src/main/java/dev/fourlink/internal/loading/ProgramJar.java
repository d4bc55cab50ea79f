package dev.fourlink.internal.loading;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.FileConflicts;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.TextFiles;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.JarFile;

/** What a jar's manifest says to run. The class loader follows its {@code Class-Path}. */
public record ProgramJar(String mainClass) implements Serializable {
    public static boolean isNamed(String program) {
        return Names.fold(program).endsWith(".jar");
    }

    public static ProgramJar of(Path file) {
        FileConflicts.read(file);
        return InputFileBundle.fetch(file, ProgramJar.class, () -> read(file));
    }

    private static ProgramJar read(Path file) {
        try (var jar = new JarFile(file.toFile())) {
            return Optional.ofNullable(jar.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue(java.util.jar.Attributes.Name.MAIN_CLASS))
                    .map(name -> new ProgramJar(name.strip().replace('/', '.')))
                    .orElseThrow(
                            () -> new BadInputException(
                                    file
                                            + ": its manifest has no Main-Class; name the class to run, and give the jar with --classpath"));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read as a jar: " + TextFiles.reason(e), e);
        }
    }
}
