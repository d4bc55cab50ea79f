package dev.fourlink.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Claims;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
        name = "fourlink",
        description = "Runs JCSP process networks and queueing models, live or on a virtual grid of transputers.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  fourlink simulate models/central-server.yaml --grid mesh:2x2",
            "  fourlink run occam-ports/Sieve.java",
            "  fourlink check occam-ports/Philosophers.java",
            "  fourlink simulate --help",
            "",
            "Exit status: 0 done, 1 a process failed, 2 bad input or a refusal, 3 deadlock."
        })
public final class Main {

    private Main() {}

    public static void main(String[] arguments) {
        Failures.haltWhenMemoryRunsOut();
        System.exit(Shutdown.guard(() -> execute(
                new PrintWriter(System.out, false, UTF_8), new PrintWriter(System.err, true, UTF_8), arguments)));
    }

    /** The subcommand that these sound arguments name, with its options set. */
    static Object parse(String... arguments) {
        return commandLine(arguments)
                .parseArgs(arguments)
                .subcommand()
                .commandSpec()
                .userObject();
    }

    /** Runs one command, and returns its exit status. */
    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        int status;
        try {
            status = Claims.during(() -> commandLine(arguments)
                    .setOut(out)
                    .setErr(err)
                    .setParameterExceptionHandler((problem, _) -> badArguments(problem))
                    .setExecutionExceptionHandler((thrown, _, _) ->
                            Failures.report(Shutdown.isInterrupted() ? new CancellationException() : thrown, err))
                    .execute(arguments));
        } catch (OutOfMemoryError e) {
            status = Failures.report(e, err);
        }
        if (out.checkError() && status == 0) {
            status = Failures.report(new BadInputException("standard output could not be written"), err);
        }
        err.flush();
        return status;
    }

    /** Reading a command's options takes picocli a while, so where one is named it reads only those. */
    static CommandLine commandLine(String... arguments) {
        List<Class<?>> all = List.of(
                SimulateCommand.class,
                RunCommand.class,
                CheckCommand.class,
                MapCommand.class,
                SweepCommand.class,
                ReproduceCommand.class,
                HostCommand.class,
                CompletionCommand.class,
                CommandLine.HelpCommand.class);
        String first = arguments.length == 0 || arguments[0].equals("help") ? "" : arguments[0] + "Command";
        List<Class<?>> named = all.stream()
                .filter(command -> command.getSimpleName().equalsIgnoreCase(first))
                .toList();
        var line = new CommandLine(new Main());
        (named.isEmpty() ? all : named).forEach(line::addSubcommand);
        return line.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    private static int badArguments(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        command.getErr().println("fourlink: " + problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, command.getErr());
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return Failures.BAD_INPUT;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"fourlink " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
