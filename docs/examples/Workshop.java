import dev.fourlink.csp.Chan;
import dev.fourlink.csp.ChanOptions;
import dev.fourlink.csp.Network;
import java.util.List;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/** The course's lesson on Nevison's transfer: two parts go back and forth between a lathe and a drill. */
public final class Workshop {
    private static final int MOVES = 5;

    record Job(String name, double time) {}

    /** The channel to a machine, which queues its jobs, and the channel back. */
    private record Loop(Chan<Job> out, Chan<Job> back) {}

    private Workshop() {}

    public static Network network() {
        var net = new Network("workshop");
        List<Loop> loops = List.of(machine(net, "lathe", 5), machine(net, "drill", 2));
        net.process("transfer", io -> {
            var out = loops.stream().map(loop -> io.out(loop.out)).toList();
            var back = loops.stream().map(loop -> io.in(loop.back)).toList();
            return () -> transfer(out, back);
        });
        return net;
    }

    static void transfer(List<? extends ChannelOutput<Job>> out, List<? extends ChannelInput<Job>> back) {
        out.get(0).write(new Job("axle", 0));
        out.get(1).write(new Job("bolt", 0));
        int[] away = {1, 1};
        var held = new Job[2];
        for (int move = 0; move < MOVES; move++) {
            for (int loop = 0; loop < 2; loop++) {
                if (away[loop] > 0 && held[loop] == null) {
                    held[loop] = back.get(loop).read();
                    away[loop]--;
                }
            }
            int from = held[1] == null || (held[0] != null && held[0].time <= held[1].time) ? 0 : 1;
            System.out.println(held[from].name + " moves on at time " + held[from].time);
            out.get(1 - from).write(held[from]);
            away[1 - from]++;
            held[from] = null;
        }
    }

    private static Loop machine(Network net, String name, double service) {
        var loop = new Loop(net.channel("to " + name, ChanOptions.unbounded()), net.channel("from " + name));
        net.daemon(name, io -> {
            var in = io.in(loop.out);
            var out = io.out(loop.back);
            return () -> {
                for (double freeAt = 0; ; ) {
                    Job job = in.read();
                    freeAt = Math.max(job.time, freeAt) + service;
                    out.write(new Job(job.name, freeAt));
                }
            };
        });
        return loop;
    }
}
