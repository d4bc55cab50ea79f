package dev.fourlink.csp;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.kernel.launch.NetworkView;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Skip;

/**
 * A description of processes and the channels that join them. Each run calls the factories afresh, so one network can
 * be run many times, and on any machine. Describe it from one thread; after that any number may run it.
 *
 * <pre>{@code
 * var net = new Network("count");
 * Chan<Integer> numbers = net.channel("numbers");
 * net.process("source", io -> {
 *     ChannelOutput<Integer> out = io.out(numbers);
 *     return () -> out.write(1);
 * });
 * net.daemon("sink", io -> new BlackHole(io.in(numbers)));
 * }</pre>
 *
 * <p>A blank or repeated name is refused with {@link BadInputException} at once, and a wrongly connected channel when
 * the network is run.
 */
public final class Network {
    static {
        Internals.expose(Network.class, network -> (NetworkView) run -> new NetworkAssembler(network.description, run));
    }

    private final Description description;
    private final String name;
    private final String prefix;

    /** An empty network, whose name must not be blank. */
    public Network(String name) {
        this(new Description(Names.require("network", name)), name, "");
    }

    private Network(Description description, String name, String prefix) {
        this.description = description;
        this.name = name;
        this.prefix = prefix;
    }

    public String name() {
        return name;
    }

    /**
     * A part of this network, in which every name begins with this one and a slash. A method that fills a subnetwork,
     * given the channels that lead in and out, can be used many times. Running a part runs the whole.
     */
    public Network subnetwork(String name) {
        String path = claim("subnetwork", name);
        return new Network(description, path, path + "/");
    }

    /** Adds a rendezvous channel from one writer to one reader. */
    public <T> Chan<T> channel(String name) {
        return channel(name, ChanOptions.rendezvous());
    }

    /** Adds a channel. */
    public <T> Chan<T> channel(String name, ChanOptions options) {
        return new Chan<>(addChannel(name, options, false));
    }

    /** Adds a rendezvous channel of unboxed ints. */
    public IntChan intChannel(String name) {
        return intChannel(name, ChanOptions.rendezvous());
    }

    /** Adds a channel of unboxed ints. */
    public IntChan intChannel(String name, ChanOptions options) {
        return new IntChan(addChannel(name, options, true));
    }

    /** Adds a barrier. */
    public BarrierSpec barrier(String name) {
        return new BarrierSpec(description, claim("barrier", name));
    }

    /**
     * Adds a process that the run waits for.
     *
     * @param factory takes the process's channel ends from its argument, and returns the process; it must not use them
     */
    public ProcessSpec process(String name, Function<Io, CSProcess> factory) {
        return addProcess(name, ProcessSpec.Role.PROCESS, factory);
    }

    /** Adds a process that reads one channel and writes another. Its body is given the two ends. */
    public <I, O> ProcessSpec process(String name, Chan<I> from, Chan<O> to, TwoEndBody<I, O> body) {
        Objects.requireNonNull(body, "body");
        return process(name, io -> new Bodies.OfTwoEnds<>(io.receiver(from), io.sender(to), body));
    }

    /** Adds a process that reads one channel. Its body is given that end. */
    public <T> ProcessSpec reader(String name, Chan<T> from, OneEndBody<Receiver<T>> body) {
        Objects.requireNonNull(body, "body");
        return process(name, io -> new Bodies.OfOneEnd<>(io.receiver(from), body));
    }

    /** Adds a process that writes one channel. Its body is given that end. */
    public <T> ProcessSpec writer(String name, Chan<T> to, OneEndBody<Sender<T>> body) {
        Objects.requireNonNull(body, "body");
        return process(name, io -> new Bodies.OfOneEnd<>(io.sender(to), body));
    }

    /** Adds a process that the run does not wait for. It is unwound when the others have ended. */
    public ProcessSpec daemon(String name, Function<Io, CSProcess> factory) {
        return addProcess(name, ProcessSpec.Role.DAEMON, factory);
    }

    /**
     * Says that the application writes this channel, with the sender that it gets from {@code Running}. The run goes on
     * for as long as that is open, even if every process is a daemon. Only a live machine starts such a network.
     *
     * @throws BadInputException if the channel is another network's
     */
    public void input(Chan<?> channel) {
        addApplicationEnd(channel, description.inputs);
    }

    /**
     * Says that the application reads this channel, with the receiver that it gets from {@code Running}.
     *
     * @throws BadInputException if the channel is another network's
     */
    public void output(Chan<?> channel) {
        addApplicationEnd(channel, description.outputs);
    }

    /**
     * Gives channel ends to threads that the network does not run. They may use them at any time, so nobody who waits
     * for them is ever deadlocked. Their operations wait for the run to start, and throw
     * {@link java.util.concurrent.CancellationException} once it has ended. Only a live machine runs such a network.
     * {@link #input} and {@link #output} are usually easier.
     *
     * @param taker is called as each run is prepared, to take the ends and hand them on; it must not use them itself
     */
    public void outside(String name, Consumer<Io> taker) {
        addProcess(name, ProcessSpec.Role.OUTSIDE, io -> {
            taker.accept(io);
            return new Skip();
        });
    }

    /**
     * Says how values of this class, and of its subclasses, cross between hosts. Primitives, strings and enums need no
     * codec, nor do arrays, records, lists, sets, maps and optionals of what can cross, unless they are sorted. On one
     * host a value is passed as it is.
     */
    public <T> void codec(Class<T> type, Codec<T> codec) {
        description.codecs.add(new ValueCodec.Substitute<>(type, codec::encode, bytes -> codec.decode((byte[]) bytes)));
    }

    @Override
    public String toString() {
        return name;
    }

    /** The application holds its ends as one more process does. */
    private void addApplicationEnd(Chan<?> channel, Set<Chan<?>> ends) {
        if (channel.spec.description() != description) {
            throw description.refusal("channel '" + channel + "' was declared in another network");
        }
        if (description.inputs.isEmpty() && description.outputs.isEmpty()) {
            description.processes.add(new ProcessSpec(
                    description,
                    description.processes.size(),
                    description.claim("process", ApplicationEnds.HOLDER),
                    ProcessSpec.Role.APPLICATION,
                    _ -> new Skip()));
        }
        ends.add(channel);
    }

    private ChannelSpec addChannel(String name, ChanOptions options, boolean ints) {
        var channel = new ChannelSpec(description, description.channels.size(), claim("channel", name), options, ints);
        description.channels.add(channel);
        return channel;
    }

    private ProcessSpec addProcess(String name, ProcessSpec.Role role, Function<Io, CSProcess> factory) {
        Objects.requireNonNull(factory, "factory");
        var process = new ProcessSpec(description, description.processes.size(), claim("process", name), role, factory);
        description.processes.add(process);
        return process;
    }

    private String claim(String kind, String name) {
        return description.claim(kind, prefix + Names.require(kind, name));
    }
}
