package dev.fourlink.internal.loading;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.TextFiles;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles a source file, and whatever it needs from the files beside it, into memory. */
final class SourceCompiler {
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");

    /** Every class by name, and the names of those declared at the top of the file itself. */
    record Compiled(Map<String, byte[]> classes, List<String> topLevel) implements Serializable {}

    private SourceCompiler() {}

    static Compiled compile(Path file, List<Path> classpath) {
        String text = TextFiles.read(file);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new BadInputException(file + ": running Java source needs a JDK, and this Java has no compiler");
        }
        String libraries = Stream.concat(
                        Stream.of(System.getProperty("java.class.path")),
                        classpath.stream().map(Path::toString))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> options = List.of(
                "-g",
                "-proc:none",
                "-cp",
                libraries,
                "-sourcepath",
                root(file, text).toString());
        var problems = new DiagnosticCollector<JavaFileObject>();
        var source = new Source(file, text);
        try (var output = new Output(
                new RelocatedJcspFiles(compiler.getStandardFileManager(problems, Locale.ROOT, UTF_8)), source)) {
            if (!compiler.getTask(Writer.nullWriter(), output, problems, options, null, List.of(source))
                    .call()) {
                throw new BadInputException(file + " does not compile:" + errors(problems));
            }
            return output.compiled;
        } catch (IOException e) {
            throw new BadInputException(file + ": " + TextFiles.reason(e), e);
        }
    }

    /** The folder that the file's package hangs from, if its path follows its package. */
    private static Path root(Path file, String text) {
        Path folder = file.toAbsolutePath().resolveSibling(".").normalize();
        Matcher declared = PACKAGE.matcher(text);
        if (declared.find() && folder.endsWith(declared.group(1).replace('.', '/'))) {
            return folder.resolve(declared.group(1).replaceAll("[^.]+\\.?", "../"))
                    .normalize();
        }
        return folder;
    }

    private static String errors(DiagnosticCollector<JavaFileObject> problems) {
        return problems.getDiagnostics().stream()
                .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
                .map(problem -> "\n"
                        + (problem.getSource() == null
                                ? ""
                                : problem.getSource().getName() + ":" + problem.getLineNumber() + ": ")
                        + problem.getMessage(Locale.ROOT))
                .collect(Collectors.joining());
    }

    private static final class Source extends SimpleJavaFileObject {
        private final Path file;
        private final String text;

        Source(Path file, String text) {
            super(file.toUri(), Kind.SOURCE);
            this.file = file;
            this.text = text;
        }

        @Override
        public String getName() {
            return file.toString();
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        /** As with the JDK's launcher, a public class need not be named after its file. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return kind == Kind.SOURCE && !simpleName.endsWith("-info");
        }
    }

    private static final class Output extends ForwardingJavaFileManager<JavaFileManager> {
        final Compiled compiled = new Compiled(new HashMap<>(), new ArrayList<>());
        private final Source source;

        Output(JavaFileManager files, Source source) {
            super(files);
            this.source = source;
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location place, String name, JavaFileObject.Kind kind, FileObject origin) {
            if (source.toUri().equals(origin.toUri()) && !name.contains("$")) {
                compiled.topLevel.add(name);
            }
            return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return new ByteArrayOutputStream() {
                        @Override
                        public void close() {
                            compiled.classes.put(name, toByteArray());
                        }
                    };
                }
            };
        }
    }
}
