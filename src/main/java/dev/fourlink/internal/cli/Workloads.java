package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.input.Bundle;
import dev.fourlink.internal.program.ProgramRewriter;
import dev.fourlink.internal.remote.Task;
import dev.fourlink.internal.remote.Workload;
import dev.fourlink.machine.Machine;
import dev.fourlink.model.Model;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes what a host is asked to run: from the files that it is sent, and from the programs that it was started with. */
final class Workloads {
    private final List<Path> classpath;
    private final Map<String, Program> compiled = new HashMap<>();

    Workloads(List<Path> sources, List<Path> classpath) {
        this.classpath = classpath;
        Program.prepareJcsp(); // a model may come before the first program
        for (Path source : sources) {
            Program program = Program.compile(source, classpath);
            compiled.put(program.className(), program);
        }
    }

    Workload load(Task task) {
        ModelOptions options = new ModelOptions().with(task.options());
        return Bundle.ofTexts(task.files()).using(() -> switch (task.kind()) {
            case MODEL_FILE ->
                ofModel(options.read(Path.of(task.source())), options, task, Workloads.class.getClassLoader());
            case MODEL_CLASS -> {
                Program program = program(task);
                yield ofModel(options.make(program), options, task, program.loader());
            }
            case NETWORK_CLASS -> {
                Program program = program(task);
                Network network = program.call(
                                "network", Network.class, task.arguments().toArray(String[]::new))
                        .orElseThrow(() ->
                                new BadInputException("its " + program + " has no 'public static Network network()'"));
                yield new Workload.OfNetwork(network, program.loader(), program::exitStatus);
            }
        });
    }

    private static Workload ofModel(Model model, ModelOptions options, Task task, ClassLoader loader) {
        return new Workload.OfModel(
                model, options.simulation(model).withMachine(Machine.live().withThreads(task.parallelism())), loader);
    }

    private Program program(Task task) {
        Program program;
        try {
            Program source = compiled.get(task.source());
            program = source != null
                    ? source.reloaded()
                    : Program.load(task.source(), classpath, ProgramRewriter.Mode.LAUNCHER);
        } catch (BadInputException e) {
            throw new BadInputException(
                    "it does not have " + task.source()
                            + ". Code is never sent to a host, so give it the source file, or --classpath",
                    e);
        }
        if (program.differsFrom(task.version())) {
            throw new BadInputException(
                    "it has another version of " + task.source() + "; start it again with this one");
        }
        return program;
    }
}
