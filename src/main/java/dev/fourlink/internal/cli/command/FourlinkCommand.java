package dev.fourlink.internal.cli.command;

import dev.fourlink.internal.resume.Weaving;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code fourlink} itself, which lists the other commands. */
@Command(
        name = "fourlink",
        description = "Runs JCSP process networks and queueing models, live or on a virtual grid of transputers.",
        mixinStandardHelpOptions = true,
        versionProvider = FourlinkCommand.Version.class,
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
public final class FourlinkCommand {
    private FourlinkCommand() {}

    @Option(
            names = "--no-weave",
            scope = ScopeType.INHERIT,
            order = 1000,
            description = "Give every process a thread of its own.")
    void turnWeavingOff(boolean off) {
        if (off) {
            System.setProperty(Weaving.PROPERTY, "false");
        }
    }

    /** The subcommand that these sound arguments name, with its options set. */
    static Object parse(String... arguments) {
        return commandLine(arguments)
                .parseArgs(arguments)
                .subcommand()
                .commandSpec()
                .userObject();
    }

    /** Reading a command's options takes picocli a while, so where one is named it reads only those. */
    public static CommandLine commandLine(String... arguments) {
        List<Class<?>> all = List.of(
                SimulateCommand.class,
                RunCommand.class,
                CheckCommand.class,
                MapCommand.class,
                SweepCommand.class,
                ConvertCommand.class,
                ReproduceCommand.class,
                HostCommand.class,
                WeaveCommand.class,
                CompletionCommand.class,
                CommandLine.HelpCommand.class);
        String first = arguments.length == 0 || arguments[0].equals("help") ? "" : arguments[0] + "Command";
        List<Class<?>> named = all.stream()
                .filter(command -> command.getSimpleName().equalsIgnoreCase(first))
                .toList();
        var line = new CommandLine(new FourlinkCommand());
        (named.isEmpty() ? all : named).forEach(line::addSubcommand);
        return line.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = FourlinkCommand.class.getPackage().getImplementationVersion();
            return new String[] {"fourlink " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
