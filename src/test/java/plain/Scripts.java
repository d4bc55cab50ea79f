package plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelInputWrapper;
import org.jcsp.lang.Any2OneChannel;
import org.jcsp.lang.CSTimer;
import org.jcsp.lang.Channel;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.Guard;
import org.jcsp.lang.InlineAlternative;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.Skip;
import org.jcsp.lang.Stop;
import org.jcsp.util.Buffer;
import org.jcsp.util.ChannelDataStore;
import org.jcsp.util.InfiniteBuffer;
import org.jcsp.util.OverFlowingBuffer;
import org.jcsp.util.OverWriteOldestBuffer;
import org.jcsp.util.OverWritingBuffer;

/** One process's random operations, from a seed, on buffered channels and nested alternatives. None of them waits. */
@SuppressWarnings("deprecation") // such methods must work too
final class Scripts {
    private static final int STEPS = 60;

    private final Random random;
    private final List<Object> seen = new ArrayList<>();

    private final List<AltingChannelInput<Integer>> inputs = new ArrayList<>();
    private final List<ChannelOutput<Integer>> outputs = new ArrayList<>();
    private final List<InlineAlternative> inlines = new ArrayList<>();

    Scripts(long seed) {
        random = new Random(seed);
    }

    List<Object> run() {
        for (int i = 0; i < 3; i++) {
            addChannel();
        }
        Guard[] guards = guards(2);
        guards[random.nextInt(guards.length)] = new Skip();
        var alternative = new Alternative(guards);
        for (int step = 0; step < STEPS; step++) {
            int value = step;
            AltingChannelInput<Integer> in = any(inputs);
            ChannelOutput<Integer> out = any(outputs);
            seen.add(
                    switch (random.nextInt(12)) {
                        case 0, 1, 2 -> Probe.outcomeOf(() -> out.write(value));
                        case 3, 4 -> in.pending() ? Probe.outcome(in::read) : "empty";
                        case 5 -> in.pending() ? Probe.outcome(() -> extendedRead(in, out, value)) : "empty";
                        case 6 ->
                            step < STEPS / 2
                                    ? ""
                                    : Probe.outcomeOf(
                                            () -> (random.nextBoolean() ? in : out).poison(random.nextInt(6) - 1));
                        case 7 -> changePreconditions();
                        default -> select(alternative, guards);
                    });
        }
        return seen;
    }

    private void addChannel() {
        ChannelDataStore<Integer> store = any(List.of(
                new Buffer<>(STEPS),
                new InfiniteBuffer<>(),
                new InfiniteBuffer<>(1),
                new OverFlowingBuffer<>(2),
                new OverWritingBuffer<>(2),
                new OverWriteOldestBuffer<>(2)));
        if (random.nextBoolean()) {
            One2OneChannel<Integer> channel =
                    random.nextInt(4) == 0 ? Channel.one2one(store) : Channel.one2one(store, random.nextInt(3));
            inputs.add(new AltingChannelInputWrapper<>(channel.in()));
            outputs.add(channel.out());
        } else {
            Any2OneChannel<Integer> channel = Channel.any2one(store, random.nextInt(3));
            inputs.add(channel.in());
            outputs.add(channel.out());
        }
    }

    private Guard[] guards(int depth) {
        var guards = new Guard[2 + random.nextInt(3)];
        for (int i = 0; i < guards.length; i++) {
            guards[i] = switch (random.nextInt(depth == 0 ? 6 : 9)) {
                case 0 -> new Stop();
                case 1 -> random.nextBoolean() ? new Skip() : new CSTimer();
                case 2, 3, 4, 5 -> any(inputs);
                default -> {
                    Guard[] inner = guards(depth - 1);
                    inlines.add(
                            random.nextBoolean()
                                    ? new InlineAlternative(inner)
                                    : new InlineAlternative(inner, random.nextInt(3)));
                    yield inlines.getLast();
                }
            };
        }
        return guards;
    }

    private Object changePreconditions() {
        if (!inlines.isEmpty() && random.nextBoolean()) {
            any(inlines).setPreconditionByIndex(random.nextInt(2), random.nextBoolean());
        } else if (!inlines.isEmpty()) {
            any(inlines).setPreconditions(null);
        }
        return "";
    }

    private Object select(Alternative alternative, Guard[] guards) {
        var wanted = new boolean[guards.length];
        for (int i = 0; i < wanted.length; i++) {
            wanted[i] = guards[i] instanceof Skip || random.nextBoolean();
        }
        int chosen = switch (random.nextInt(6)) {
            case 0 -> alternative.select();
            case 1 -> alternative.priSelect();
            case 2 -> alternative.fairSelect();
            case 3 -> alternative.select(wanted);
            case 4 -> alternative.priSelect(wanted);
            default -> alternative.fairSelect(wanted);
        };
        var path = new StringBuilder().append(chosen);
        for (Guard guard = guards[chosen];
                guard instanceof InlineAlternative inline;
                guard = inline.getSelectedGuard()) {
            int index = inline.getSelected();
            path.append('.')
                    .append(index)
                    .append(inline.getGuardByIndex(index) == inline.getSelectedGuard() ? "" : "?");
        }
        return path.toString();
    }

    private static Object extendedRead(ChannelInput<Integer> in, ChannelOutput<Integer> out, int value) {
        Integer read = in.startRead();
        Object meanwhile = Probe.outcomeOf(() -> out.write(value));
        in.endRead();
        return read + " " + meanwhile;
    }

    private <T> T any(List<? extends T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
