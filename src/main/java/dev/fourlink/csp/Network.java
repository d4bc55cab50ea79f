package dev.fourlink.csp;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.kernel.Blueprint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jcsp.lang.CSProcess;

/**
 * A description of processes and the channels that join them. Each run calls the factories afresh, so one network can be
 * run many times, and on any machine. Describe it from one thread; after that any number may run it.
 *
 * {@snippet :
 * var net = new Network("count");
 * Chan<Integer> numbers = net.channel("numbers");
 * net.process("source", io -> {
 *     ChannelOutput<Integer> out = io.out(numbers);
 *     return () -> out.write(1);
 * });
 * net.daemon("sink", io -> new BlackHole(io.in(numbers)));
 * }
 *
 * <p>A blank or repeated name is refused with {@link BadInputException} at once, and a channel without exactly one reader
 * and one writer when the network is run.
 */
public final class Network {
    static {
        Blueprint.Access.grant((network, run) -> new Assembly((Network) network, run));
    }

    private final String name;
    private final List<Chan<?>> channels = new ArrayList<>();
    private final List<ProcessSpec> processes = new ArrayList<>();
    private final Set<String> channelNames = new HashSet<>();
    private final Set<String> processNames = new HashSet<>();

    public Network(String name) {
        this.name = Names.require("network", name);
    }

    public String name() {
        return name;
    }

    /** Adds a rendezvous channel from one writer to one reader. */
    public <T> Chan<T> channel(String name) {
        return channel(name, ChanOptions.rendezvous());
    }

    /** Adds a channel. */
    public <T> Chan<T> channel(String name, ChanOptions options) {
        var channel = new Chan<T>(this, channels.size(), unique("channel", name, channelNames), options);
        channels.add(channel);
        return channel;
    }

    /**
     * Adds a process that the run waits for.
     *
     * @param factory takes the process's channel ends from its argument, and returns the process; it must not use them
     */
    public ProcessSpec process(String name, Function<Io, CSProcess> factory) {
        return add(name, false, factory);
    }

    /** Adds a process that the run does not wait for. It is unwound when the others have ended. */
    public ProcessSpec daemon(String name, Function<Io, CSProcess> factory) {
        return add(name, true, factory);
    }

    @Override
    public String toString() {
        return name;
    }

    List<Chan<?>> channels() {
        return channels;
    }

    List<ProcessSpec> processes() {
        return processes;
    }

    BadInputException refusal(String problem) {
        return new BadInputException("network '" + name + "': " + problem);
    }

    private ProcessSpec add(String name, boolean daemon, Function<Io, CSProcess> factory) {
        Objects.requireNonNull(factory, "factory");
        var process = new ProcessSpec(this, processes.size(), unique("process", name, processNames), daemon, factory);
        processes.add(process);
        return process;
    }

    private String unique(String kind, String name, Set<String> taken) {
        if (!taken.add(Names.require(kind, name))) {
            throw refusal("there is already a " + kind + " named '" + name + "'");
        }
        return name;
    }
}
