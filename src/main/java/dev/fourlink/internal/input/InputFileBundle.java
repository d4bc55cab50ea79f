package dev.fourlink.internal.input;

import dev.fourlink.BadInputException;
import java.io.File;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a command read, kept so that another JVM can read the same without touching its own disk. */
public final class InputFileBundle implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final ScopedValue<InputFileBundle> CURRENT = ScopedValue.newInstance();

    /** By kind and then by path. */
    private final ConcurrentHashMap<String, ConcurrentHashMap<String, Serializable>> contents;

    private final boolean closed;

    /** The one that was in use when this was made, through which it reads. */
    private final transient @Nullable InputFileBundle outer = CURRENT.isBound() ? CURRENT.get() : null;

    /** An empty one, which keeps all that is read while it is in use. */
    public InputFileBundle() {
        this(new ConcurrentHashMap<>(), false);
    }

    private InputFileBundle(
            ConcurrentHashMap<String, ConcurrentHashMap<String, Serializable>> contents, boolean closed) {
        this.contents = contents;
        this.closed = closed;
    }

    /** One from which only these files can be read. */
    public static InputFileBundle ofTexts(Map<String, String> texts) {
        var bundle = new InputFileBundle().closed();
        bundle.of(String.class).putAll(texts);
        return bundle;
    }

    /** What the bundle in use has for this file; or else what the reader gives, if the disk may be read. */
    public static <T extends Serializable> T fetch(Path file, Class<T> kind, Supplier<T> reader) {
        return CURRENT.isBound() ? CURRENT.get().get(file, kind, reader) : reader.get();
    }

    /** Whether there is such a file to fetch. */
    public static boolean exists(Path file) {
        return (CURRENT.isBound() && CURRENT.get().closed)
                ? CURRENT.get().of(String.class).containsKey(key(file))
                : Files.exists(file);
    }

    /** For an option that takes a keyword or a file: whether this text, which is no keyword, was meant as a path. */
    public static boolean meansAFile(String text) {
        try {
            return text.contains(".") || exists(Path.of(text));
        } catch (InvalidPathException e) {
            return false; // such as mesh:2 on Windows
        }
    }

    /** The same contents, and nothing else. */
    public InputFileBundle closed() {
        return new InputFileBundle(contents, true);
    }

    /** Does the work with this bundle in use, on the caller's thread. */
    public <T> T using(Supplier<T> work) {
        return ScopedValue.where(CURRENT, this).call(work::get);
    }

    /** The text files, by path. */
    public Map<String, String> texts() {
        var texts = new HashMap<String, String>();
        of(String.class).forEach((path, text) -> texts.put(path, (String) text));
        return texts;
    }

    /** How a file is known on any operating system. */
    public static String key(Path file) {
        return file.toString().replace(File.separatorChar, '/');
    }

    private <T extends Serializable> T get(Path file, Class<T> kind, Supplier<T> reader) {
        Serializable content = of(kind).get(key(file));
        if (content == null) {
            if (closed) {
                throw new BadInputException(file + ": cannot be read: no such file or folder");
            }
            content = outer == null ? reader.get() : outer.get(file, kind, reader);
            of(kind).put(key(file), content);
        }
        return kind.cast(content);
    }

    private Map<String, Serializable> of(Class<?> kind) {
        return contents.computeIfAbsent(kind.getSimpleName(), _ -> new ConcurrentHashMap<>());
    }
}
