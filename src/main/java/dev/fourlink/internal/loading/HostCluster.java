package dev.fourlink.internal.loading;

import dev.fourlink.grid.Grid;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.remote.Coordinator;
import dev.fourlink.internal.remote.HostWorkloadSpec;
import dev.fourlink.internal.remote.Hosts;
import dev.fourlink.machine.Machine;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The hosts, and the machine by which processes are placed on them. */
public record HostCluster(Hosts hosts, Grid grid, Machine machine, Consumer<String> warnings) {
    /** The task's files are those that the bundle has when the run starts. */
    public Coordinator coordinator(
            HostWorkloadSpec.Kind kind,
            String source,
            String version,
            List<String> arguments,
            Map<String, String> options,
            InputFileBundle read) {
        return new Coordinator(
                hosts,
                grid.processors(),
                () -> new HostWorkloadSpec(
                        kind, source, version, arguments, options, read.texts(), machine.parallelism()),
                warnings);
    }
}
