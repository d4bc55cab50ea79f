package dev.fourlink.internal.cli.option;

import dev.fourlink.BadInputException;
import dev.fourlink.grid.Compute;
import dev.fourlink.internal.loading.LoadedProgram;
import dev.fourlink.model.Model;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** What a command that takes either was given: a model or a program. */
public sealed interface ModelOrProgram {
    /** A model, to be made with some options. {@code source} is its Java, if it is not a model file. */
    record OfModel(Function<ModelOptions, Model> maker, Optional<LoadedProgram> source) implements ModelOrProgram {}

    record OfProgram(LoadedProgram program) implements ModelOrProgram {}

    static ModelOrProgram load(ProgramOptions named, ModelOptions given, Compute compute) {
        if (named.isModelFile()) {
            return new OfModel(options -> options.read(Path.of(named.name)), Optional.empty());
        }

        LoadedProgram loaded = named.load(compute);
        if (loaded.has("model", Model.class)) {
            return new OfModel(options -> options.make(loaded), Optional.of(loaded));
        }
        if (given.hasModelOptions()) {
            throw new BadInputException(
                    named.name
                            + ": --percentiles, --root-transfer, --guard, --transfers, --costs, --protocol, --until, --warmup and --set are for models, and this is a program");
        }
        return new OfProgram(loaded);
    }
}
