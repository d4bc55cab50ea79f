package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.output.CsvReport;
import dev.fourlink.internal.report.QueueLengths;
import dev.fourlink.simulation.JobEvent;
import dev.fourlink.simulation.QueueEvent;
import dev.fourlink.simulation.Simulation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that log what happens to each job. */
public final class EventOptions {
    @Option(names = "--events", paramLabel = "FILE", description = "Write every arrival and departure as CSV.")
    public @Nullable Path file;

    @Option(
            names = "--detailed-events",
            description = "Add each start of service, drop and abandonment to the file of --events.")
    boolean detailed;

    public void requireCompatible() {
        if (detailed && file == null) {
            throw new BadInputException("--detailed-events adds rows to the file of --events; give --events FILE too");
        }
    }

    /**
     * The simulation, telling its events to the CSV if one is wanted, and to a page's queue lengths if there are any.
     */
    public Simulation watched(Simulation simulation, PrintWriter csv, Optional<QueueLengths> queues) {
        var jobReaders = new ArrayList<Consumer<JobEvent>>();
        var queueReaders = new ArrayList<Consumer<QueueEvent>>();
        queues.ifPresent(lengths -> {
            jobReaders.add(lengths::add);
            queueReaders.add(lengths::add);
        });
        if (file != null) {
            jobReaders.add(CsvReport.events(csv));
        }
        if (detailed) {
            queueReaders.add(CsvReport.queueEvents(csv));
        }
        Simulation withJobs = jobReaders.stream()
                .reduce(Consumer::andThen)
                .map(simulation::withEvents)
                .orElse(simulation);
        return queueReaders.stream()
                .reduce(Consumer::andThen)
                .map(withJobs::withQueueEvents)
                .orElse(withJobs);
    }
}
