import java.util.List;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelOutputInt;

/** The tandem's rule, applied to any network (Chandy and Misra 1978, section 2.2). A message is a job's time. */
final class Naive {
    private Naive() {}

    /** Sends each job on the next of the lines, in turn. */
    static CSProcess source(List<Integer> times, List<ChannelOutputInt> lines) {
        return () -> {
            for (int job = 0; job < times.size(); job++) {
                lines.get(job % lines.size()).write(times.get(job));
            }
        };
    }

    /** Sends each job on the next of the lines, in turn. */
    static CSProcess server(int service, ChannelInputInt in, List<ChannelOutputInt> lines) {
        return () -> {
            int free = 0;
            for (int job = 0; ; job++) {
                free = Math.max(in.read(), free) + service;
                lines.get(job % lines.size()).write(free);
            }
        };
    }

    /** A server with two inputs. It cannot tell which job is next until it holds one from each. */
    static CSProcess merge(int service, ChannelInputInt left, ChannelInputInt right, ChannelOutputInt out) {
        return () -> {
            List<ChannelInputInt> lines = List.of(left, right);
            int[] held = {left.read(), right.read()};
            int free = 0;
            while (true) {
                int earlier = held[0] <= held[1] ? 0 : 1;
                free = Math.max(held[earlier], free) + service;
                out.write(free);
                held[earlier] = lines.get(earlier).read();
            }
        };
    }
}
