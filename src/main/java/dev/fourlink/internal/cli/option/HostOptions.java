package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.SharedKey;
import dev.fourlink.internal.loading.HostCluster;
import dev.fourlink.internal.loading.InstalledJars;
import dev.fourlink.internal.remote.Hosts;
import dev.fourlink.internal.remote.LocalHosts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that spread a run over hosts. */
public final class HostOptions {
    private static final Pattern LOCAL = Pattern.compile("(?i)local:(.*)");

    @Option(
            names = "--hosts",
            paramLabel = "HOSTS",
            description =
                    "Run on local:N, which starts N JVMs here, or on HOST:PORT,… where 'fourlink host' is serving.")
    @Nullable
    String hosts;

    @Option(names = "--key", paramLabel = "FILE", description = "The key that the hosts were given.")
    @Nullable
    Path key;

    /** As {@code --hosts} and {@code --key} would give them. */
    public static HostOptions of(@Nullable String hosts, @Nullable Path key) {
        var options = new HostOptions();
        options.hosts = hosts;
        options.key = key;
        return options;
    }

    /**
     * Empty without {@code --hosts}. Nothing is started yet.
     *
     * @param programs what a host that this JVM starts must be given, to have the program
     */
    public Optional<HostCluster> cluster(
            MachineOptions options, long seed, List<String> programs, Consumer<String> warnings) {
        if (hosts == null) {
            if (key != null) {
                warnings.accept("--key has no effect without --hosts");
            }
            return Optional.empty();
        }
        Hosts chosen = parse(hosts, programs, warnings);
        Grid grid = options.grid().orElseGet(() -> Grid.crossbar(chosen.size()));
        return Optional.of(new HostCluster(chosen, grid, options.onHosts(grid, seed, warnings), warnings));
    }

    /** Refuses an option that needs the whole run in one JVM. */
    public void exclude(boolean given, String options) {
        if (given && hosts != null) {
            throw new BadInputException(options + " cannot go with --hosts");
        }
    }

    public boolean isWanted() {
        return hosts != null;
    }

    private Hosts parse(String text, List<String> programs, Consumer<String> warnings) {
        Matcher local = LOCAL.matcher(text.strip());
        if (!local.matches()) {
            List<String> named = List.of(text.split(",", -1));
            requireFew(named.size());
            return Hosts.at(
                    named.stream().map(Address::parse).toList(),
                    Optional.ofNullable(key).map(SharedKey::read));
        }
        if (key != null) {
            warnings.accept("--key has no effect with local:N, which makes its own");
        }
        return new LocalHosts(
                requireFew(Quantities.count(local.group(1))),
                Stream.of(List.of(InstalledJars.MAIN_CLASS, "host", "--port", "0"), programs, List.of("--child"))
                        .flatMap(List::stream)
                        .toList());
    }

    private static int requireFew(int count) {
        if (count < 1 || count > Hosts.MOST) {
            throw new BadInputException("--hosts takes from 1 to " + Hosts.MOST + " hosts, not " + count);
        }
        return count;
    }
}
