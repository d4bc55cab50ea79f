package dev.fourlink.internal.tasks;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Cpu;
import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.TextFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutputInt;
import org.jspecify.annotations.Nullable;

/**
 * The program that stands for a task graph's file. Each task is a process. In every round it works, writes a message to
 * each task that it has an arc to, and reads one from each that has an arc to it.
 *
 * <p>Every channel has a buffer of one, so no task waits to write until it is a whole round ahead, and none can be
 * stuck.
 */
public final class TaskGraphProgram {
    private static final Pattern NAME = Pattern.compile("(?is).*\\.(graph|grf|dot|gv)");

    /** A search makes the network hundreds of times. */
    private record Parsed(Path file, String text, WeightedGraph graph) {}

    private record Task(int rounds, Duration work, List<ChannelOutputInt> outputs, List<ChannelInputInt> inputs)
            implements CSProcess {
        @Override
        public void run() {
            for (int round = 0; round < rounds; round++) {
                Cpu.work(work);
                for (int i = 0; i < outputs.size(); i++) {
                    outputs.get(i).write(round);
                }
                for (int i = 0; i < inputs.size(); i++) {
                    inputs.get(i).read();
                }
            }
        }
    }

    private static volatile @Nullable Parsed latest;

    private TaskGraphProgram() {}

    /** Whether a file of this name is a task graph. */
    public static boolean isNamed(String file) {
        return NAME.matcher(file).matches();
    }

    /** What {@link #network} takes. A weight of one is this much work, or this many bytes. */
    public static List<String> arguments(String file, int rounds, Duration work, int bytes) {
        return List.of(file, Integer.toString(rounds), work.toString(), Integer.toString(bytes));
    }

    public static Network network(String[] arguments) {
        Path file = Path.of(arguments[0]);
        int rounds = Integer.parseInt(arguments[1]);
        double nanos = (double) Duration.parse(arguments[2]).toNanos();
        int bytes = Integer.parseInt(arguments[3]);
        WeightedGraph graph = read(file);
        var net = new Network(TextFiles.stem(file));
        var outputs = new HashMap<Integer, List<IntChan>>();
        var inputs = new HashMap<Integer, List<IntChan>>();
        var names = new HashSet<String>();
        for (WeightedGraph.Arc arc : graph.arcs()) {
            String name = graph.tasks().get(arc.from()).name() + " > "
                    + graph.tasks().get(arc.to()).name();
            if (arc.weight() * bytes > Integer.MAX_VALUE) {
                throw new BadInputException(
                        file + ": the message " + Excerpts.of(name) + " would be over 2 GiB; lower --edge-bytes");
            }
            IntChan channel = net.intChannel(
                    names.add(name) ? name : name + " #" + names.size() + "." + arc.from(),
                    ChanOptions.buffered(1).messageBytes((int) Math.max(1, Math.round(arc.weight() * bytes))));
            outputs.computeIfAbsent(arc.from(), _ -> new ArrayList<>()).add(channel);
            inputs.computeIfAbsent(arc.to(), _ -> new ArrayList<>()).add(channel);
        }
        for (int position = 0; position < graph.tasks().size(); position++) {
            WeightedGraph.Task task = graph.tasks().get(position);
            List<IntChan> written = outputs.getOrDefault(position, List.of());
            List<IntChan> read = inputs.getOrDefault(position, List.of());
            net.process(
                    task.name(),
                    io -> new Task(
                            rounds,
                            Duration.ofNanos(Math.round(task.weight() * nanos)),
                            written.stream().<ChannelOutputInt>map(io::out).toList(),
                            read.stream().<ChannelInputInt>map(io::in).toList()));
        }
        return net;
    }

    static WeightedGraph read(Path file) {
        String text = TextFiles.read(file);
        Parsed known = latest;
        if (known == null || !known.file.equals(file) || !known.text.equals(text)) {
            String name = Names.fold(file.toString());
            known = new Parsed(
                    file,
                    text,
                    name.endsWith(".graph")
                            ? MetisFile.read(file, text)
                            : name.endsWith(".grf") ? ScotchFile.read(file, text) : DotGraphFile.read(file, text));
            latest = known;
        }
        return known.graph;
    }
}
