package dev.fourlink.internal.cli.command;

import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.loading.InstalledJars;
import dev.fourlink.internal.output.ErrorReporter;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A command, as Spark's executors get it: its arguments, and all that it read. Each executor sets it up once, and then
 * makes runs of it.
 */
final class SparkTask implements Function<List<String>, SparkTask.Answer>, Serializable {
    private static final long serialVersionUID = 1L;

    /**
     * What one run found; or, if {@code status} is not zero, why it failed.
     *
     * @param reason for a sweep's row
     * @param report as the command would print it
     */
    record Answer(Map<String, Object> found, int status, String reason, String report) implements Serializable {
        /** A failure fails one row. */
        Map<String, Object> orFailRow() {
            if (status != 0) {
                throw new ErrorReporter.Reported(status, reason);
            }
            return found;
        }

        /** A failure ends the command. */
        Map<String, Object> orEnd() {
            if (status != 0) {
                throw new ErrorReporter.Reported(status, report);
            }
            return found;
        }
    }

    private final String[] arguments;
    private final InputFileBundle read;
    private transient @Nullable Function<List<String>, Map<String, ?>> runs;

    SparkTask(List<String> arguments, InputFileBundle read) {
        this.arguments = arguments.toArray(String[]::new);
        this.read = read.closed();
    }

    @Override
    public Answer apply(List<String> input) {
        Function<List<String>, Map<String, ?>> ready = runs();
        try {
            return new Answer(new HashMap<>(read.using(() -> ready.apply(input))), 0, "", "");
        } catch (CancellationException e) {
            throw e; // Spark is killing the task
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            var report = new StringWriter();
            int status = ErrorReporter.report(e, new PrintWriter(report));
            return new Answer(
                    Map.of(), status, Batch.reason(e), report.toString().stripTrailing());
        }
    }

    private synchronized Function<List<String>, Map<String, ?>> runs() {
        if (runs == null) {
            InstalledJars.actAsLauncher();
            runs = read.using(() -> ((SparkOptions.Job) FourlinkCommand.parse(arguments)).onExecutor());
        }
        return runs;
    }
}
