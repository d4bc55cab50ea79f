import java.util.Random;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.Any2OneChannel;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.CSTimer;
import org.jcsp.lang.Channel;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.Guard;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.Parallel;

/**
 * Dining philosophers who never stop, in plain JCSP, with a clock and a display. The arguments are how they keep out of
 * deadlock ({@code naive}, {@code butler} or {@code left-handed}) and how many there are.
 */
public final class College {
    private record Report(int seat, String doing, long count) {}

    private record Philosopher(
            int seat,
            ChannelOutput<Integer> first,
            ChannelOutput<Integer> second,
            ChannelOutput<Integer> sit,
            ChannelOutput<Integer> rise,
            ChannelOutput<Report> display)
            implements CSProcess {
        @Override
        public void run() {
            var random = new Random();
            var timer = new CSTimer();
            for (long meals = 1; ; meals++) {
                timer.sleep(random.nextInt(100));
                sit.write(seat);
                first.write(seat);
                timer.sleep(random.nextInt(100));
                second.write(seat);
                display.write(new Report(seat, "eats meal", meals));
                timer.sleep(random.nextInt(100));
                first.write(seat);
                second.write(seat);
                rise.write(seat);
            }
        }
    }

    /** The first message from either side picks it up, and the second puts it down. */
    private record Fork(AltingChannelInput<Integer> left, AltingChannelInput<Integer> right) implements CSProcess {
        @Override
        public void run() {
            var either = new Alternative(new Guard[] {left, right});
            while (true) {
                ChannelInput<Integer> hand = either.priSelect() == 0 ? left : right;
                hand.read();
                hand.read();
            }
        }
    }

    private record Butler(AltingChannelInput<Integer> sit, AltingChannelInput<Integer> rise, int most)
            implements CSProcess {
        @Override
        public void run() {
            var either = new Alternative(new Guard[] {rise, sit});
            int seated = 0;
            while (true) {
                if (either.priSelect(new boolean[] {true, seated < most}) == 0) {
                    rise.read();
                    seated--;
                } else {
                    sit.read();
                    seated++;
                }
            }
        }
    }

    private record Clock(ChannelOutput<Report> display) implements CSProcess {
        @Override
        public void run() {
            var timer = new CSTimer();
            long next = timer.read();
            for (long tick = 0; ; tick++) {
                next += 1000;
                timer.after(next);
                display.write(new Report(-1, "tick", tick));
            }
        }
    }

    private record Display(ChannelInput<Report> in) implements CSProcess {
        @Override
        public void run() {
            while (true) {
                Report report = in.read();
                System.out.println(report.seat() + " " + report.doing() + " " + report.count());
            }
        }
    }

    private College() {}

    public static void main(String[] arguments) {
        String policy = arguments.length > 0 ? arguments[0] : "butler";
        int seats = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 5;
        Any2OneChannel<Integer> sit = Channel.any2one();
        Any2OneChannel<Integer> rise = Channel.any2one();
        Any2OneChannel<Report> reports = Channel.any2one();
        One2OneChannel<Integer>[] left = Channel.one2oneArray(seats);
        One2OneChannel<Integer>[] right = Channel.one2oneArray(seats);
        var college = new Parallel();
        for (int seat = 0; seat < seats; seat++) {
            boolean swaps = seat == 0 && policy.equals("left-handed");
            college.addProcess(new Philosopher(
                    seat,
                    (swaps ? right : left)[seat].out(),
                    (swaps ? left : right)[seat].out(),
                    sit.out(),
                    rise.out(),
                    reports.out()));
            college.addProcess(new Fork(left[seat].in(), right[(seat + 1) % seats].in()));
        }
        college.addProcess(new Butler(sit.in(), rise.in(), policy.equals("butler") ? seats - 1 : seats));
        college.addProcess(new Clock(reports.out()));
        college.addProcess(new Display(reports.in()));
        college.run();
    }
}
