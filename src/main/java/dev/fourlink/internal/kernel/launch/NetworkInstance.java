package dev.fourlink.internal.kernel.launch;

import dev.fourlink.internal.codec.ValueCodec;
import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.placing.ProcessGraph;
import java.util.List;

/** A network whose factories have been called for one run: its graph is known, and its processes await processors. */
public interface NetworkInstance {
    /** How many processes there are. */
    int size();

    ProcessGraph graph();

    /** The channels, in the order declared. Call before {@link #declare}. */
    List<Channel> channels();

    /** The barriers, in the order of their first enrolments. */
    List<Barrier> barriers();

    ApplicationView application();

    /** The user's codecs. */
    List<ValueCodec.Substitute<?>> codecs();

    /** Declares the processes to the run, on these processors, and gives them their ends. */
    void declare(List<Integer> processors);
}
