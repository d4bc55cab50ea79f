package dev.fourlink.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.cli.command.FourlinkCommand;
import dev.fourlink.internal.cli.command.InterruptHandler;
import dev.fourlink.internal.input.FileConflicts;
import dev.fourlink.internal.output.ErrorReporter;
import dev.fourlink.internal.resume.Weaving;
import java.io.PrintWriter;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
public final class Main {

    private Main() {}

    public static void main(String[] arguments) {
        ErrorReporter.haltWhenMemoryRunsOut();
        System.exit(InterruptHandler.guard(() -> execute(
                new PrintWriter(System.out, false, UTF_8), new PrintWriter(System.err, true, UTF_8), arguments)));
    }

    /** Runs one command, and returns its exit status. */
    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        int status;
        boolean weaving = Weaving.isOn();
        try {
            status = FileConflicts.during(() -> FourlinkCommand.commandLine(arguments)
                    .setOut(out)
                    .setErr(err)
                    .setParameterExceptionHandler((problem, _) -> badArguments(problem))
                    .setExecutionExceptionHandler((thrown, _, _) -> ErrorReporter.report(
                            InterruptHandler.isInterrupted() ? new CancellationException() : thrown, err))
                    .execute(arguments));
        } catch (OutOfMemoryError e) {
            status = ErrorReporter.report(e, err);
        } finally {
            System.setProperty(Weaving.PROPERTY, String.valueOf(weaving));
        }
        if (out.checkError() && status == 0) {
            status = ErrorReporter.report(new BadInputException("standard output could not be written"), err);
        }
        err.flush();
        return status;
    }

    private static int badArguments(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        command.getErr().println("fourlink: " + problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, command.getErr());
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ErrorReporter.BAD_INPUT;
    }
}
