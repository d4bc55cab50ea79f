package dev.fourlink.internal.cli;

import dev.fourlink.internal.input.Bundle;
import dev.fourlink.internal.input.Fingerprint;
import dev.fourlink.internal.remote.SavedRun;
import dev.fourlink.internal.remote.SnapshotFolder;
import dev.fourlink.internal.remote.Task;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import dev.fourlink.simulation.Result;
import dev.fourlink.simulation.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The model that {@code simulate} was given, and where it came from.
 *
 * @param program its Java, if it is not a model file
 * @param read the files that went into it, but for the Java
 */
record LoadedModel(Path file, Model model, Optional<Program> program, Bundle read) {
    private static final int HASH_BYTES = 16;
    private static final Set<String> RESOLVED = Set.of("seed", "until", "warmup");

    static LoadedModel of(Path file, ModelOptions options) {
        Optional<Program> program = Optional.of(file)
                .filter(source -> Program.isSource(source.toString()))
                .map(source -> Program.compile(source, List.of()));
        var read = new Bundle();
        return new LoadedModel(
                file, read.using(() -> program.map(options::make).orElseGet(() -> options.read(file))), program, read);
    }

    /** A hash of all that its result depends on, wherever its files lie. Snapshots hold it, so it must never change. */
    String hash(ModelOptions options) {
        var hash = new Fingerprint();
        program.ifPresent(source -> source.describe(hash));
        read.texts().values().stream().sorted().forEach(hash::add);
        options.overrides().forEach((path, value) -> {
            if (!RESOLVED.contains(path)) {
                hash.add(path).add(value);
            }
        });
        return hash.add(model.seed() + " " + Double.toHexString(model.until()) + " "
                        + Double.toHexString(model.warmup()))
                .hex(HASH_BYTES);
    }

    /** Runs it where the options say: on hosts or here, with snapshots or without. */
    Result run(
            Simulation simulation,
            ModelOptions options,
            Machine machine,
            Optional<HostOptions.Cluster> cluster,
            Optional<SnapshotFolder> snapshots) {
        if (cluster.isPresent()) {
            return cluster.get()
                    .coordinator(
                            program.isPresent() ? Task.Kind.MODEL_CLASS : Task.Kind.MODEL_FILE,
                            program.map(Program::className).orElse(Bundle.key(file)),
                            program.map(Program::version).orElse(""),
                            List.of(),
                            options.values(),
                            read)
                    .run(machine, simulation, snapshots);
        }
        ClassLoader loader = program.map(Program::loader).orElse(LoadedModel.class.getClassLoader());
        return snapshots
                .map(folder -> SavedRun.run(machine, simulation, folder, loader))
                .orElseGet(simulation::run);
    }
}
