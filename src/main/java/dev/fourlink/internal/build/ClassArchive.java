package dev.fourlink.internal.build;

import dev.fourlink.internal.weave.ClassSource;
import dev.fourlink.internal.weave.PeerClasses;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A folder of classes or a jar, as its files by name. */
final class ClassArchive {
    static final String CLASS = ".class";

    private ClassArchive() {}

    /** A jar's files come in its own order, so its manifest stays first. */
    static SequencedMap<String, byte[]> read(Path archive) throws IOException {
        var files = new LinkedHashMap<String, byte[]>();
        if (Files.isDirectory(archive)) {
            try (Stream<Path> all = Files.walk(archive)) {
                for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                    files.put(
                            archive.relativize(file).toString().replace(File.separatorChar, '/'),
                            Files.readAllBytes(file));
                }
            }
            return files;
        }
        try (var jar = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                files.put(entry.getName(), jar.getInputStream(entry).readAllBytes());
            }
        }
        return files;
    }

    /**
     * Each file, or the whole jar, is replaced in one step. A folder's files that are as they should be are not
     * touched.
     */
    static void write(SequencedMap<String, byte[]> files, Path archive) throws IOException {
        if (!Files.isDirectory(archive)
                && (Files.exists(archive) || archive.toString().endsWith(".jar"))) {
            var bytes = new ByteArrayOutputStream();
            try (var jar = new ZipOutputStream(bytes)) {
                for (Map.Entry<String, byte[]> file : files.entrySet()) {
                    jar.putNextEntry(new ZipEntry(file.getKey()));
                    jar.write(file.getValue());
                }
            }
            replace(archive, bytes.toByteArray());
            return;
        }
        Path folder = archive.toAbsolutePath().normalize();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path target = folder.resolve(file.getKey()).normalize();
            if (!target.startsWith(folder)) {
                throw new IOException("the entry " + file.getKey() + " lies outside its jar");
            }
            if (!file.getKey().endsWith("/")
                    && !(Files.exists(target) && Arrays.equals(Files.readAllBytes(target), file.getValue()))) {
                replace(target, file.getValue());
            }
        }
    }

    /** Reads these files first, and then the loader's. */
    static ClassSource source(Map<String, byte[]> files, ClassLoader others) {
        return new ClassSource(
                name -> files.containsKey(name)
                        ? new ByteArrayInputStream(files.get(name))
                        : others.getResourceAsStream(name),
                name -> PeerClasses.among(name, files.keySet().stream()));
    }

    static String className(String file) {
        return file.substring(0, file.length() - CLASS.length());
    }

    private static void replace(Path file, byte[] content) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        Path draft = file.resolveSibling(file.getFileName() + ".part");
        Files.move(
                Files.write(draft, content), file, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    }
}
