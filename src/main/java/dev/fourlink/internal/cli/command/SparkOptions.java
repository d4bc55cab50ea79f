package dev.fourlink.internal.cli.command;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.loading.InstalledJars;
import dev.fourlink.internal.loading.ProgramClassLoader;
import dev.fourlink.internal.spark.Spark;
import dev.fourlink.internal.spark.SparkVersion;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code --spark}. */
final class SparkOptions {
    /** How many of a sweep's rows are given to Spark at a time, unless {@code --parallel} says. */
    static final int ROWS_AT_ONCE = 256;

    /** A command whose runs can be made on executors. */
    interface Job {
        /**
         * Called on an executor, with the options set. The function makes one run, and what it gives must be
         * serializable.
         */
        Function<List<String>, Map<String, ?>> onExecutor();
    }

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Make the runs on Apache Spark, such as local[4] or spark://HOST:7077. Set SPARK_HOME first.")
    @Nullable
    String master;

    /** Under {@code spark-submit} it is, without being asked. */
    boolean isWanted() {
        return master != null || System.getProperty("spark.master") != null;
    }

    /**
     * Starts Spark for the command that was given, which has read these files. Executors get the jars on its class path
     * too.
     */
    Spark<List<String>, SparkTask.Answer> open(CommandSpec command, InputFileBundle read, List<Path> classpath) {
        SparkVersion.requireRecent(master != null ? master : System.getProperty("spark.master", ""));
        List<Path> jars = Stream.concat(
                        InstalledJars.jars().stream(),
                        ProgramClassLoader.expand(classpath).stream()
                                .filter(Files::isRegularFile)
                                .map(Path::toAbsolutePath))
                .toList();
        var task = new SparkTask(command.root().commandLine().getParseResult().originalArgs(), read);
        try {
            return new Spark<>(Optional.ofNullable(master), "fourlink " + command.name(), jars, task);
        } catch (NoClassDefFoundError e) {
            throw new BadInputException(
                    "--spark needs Spark " + SparkVersion.LEAST
                            + " or newer on the class path; set SPARK_HOME to where it is installed,"
                            + " or use spark-submit",
                    e);
        }
    }
}
