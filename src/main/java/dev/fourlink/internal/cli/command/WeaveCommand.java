package dev.fourlink.internal.cli.command;

import dev.fourlink.internal.build.BuildStep;
import dev.fourlink.internal.cli.option.ProgramOptions;
import dev.fourlink.internal.loading.ProgramClassLoader;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fourlink weave}. */
@Command(
        name = "weave",
        description =
                "Weaves compiled classes ahead of time, so that they run at full speed with no launcher, agent or JVM option.",
        footer = {"", "Example:", "  fourlink weave target/classes"})
final class WeaveCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "CLASSES", description = "A folder of classes, or a jar.")
    Path classes = Path.of("");

    @Option(
            names = {"--out", "-o"},
            paramLabel = "PATH",
            description = "The folder or jar to write; by default CLASSES itself.")
    @Nullable
    Path out;

    @Option(
            names = {"--classpath", "-cp"},
            paramLabel = "PATH",
            description = "Folders and jars that the classes need.")
    String classpath = "";

    @Override
    public Integer call() throws IOException {
        try (var libraries = new URLClassLoader(
                ProgramClassLoader.urls(ProgramOptions.entries(classpath)),
                getClass().getClassLoader())) {
            BuildStep.weave(classes, out == null ? classes : out, libraries)
                    .forEach(spec.commandLine().getOut()::println);
        }
        return 0;
    }
}
