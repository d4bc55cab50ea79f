package dev.fourlink.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small random network whose processes loop for ever, written both as Java and as Promela. It is made by giving each
 * process its part in one sequence of exchanges, which seldom deadlocks. Half of them then get a fault planted.
 */
final class CyclicNetwork {
    static final int MOST_PROCESSES = 4;
    static final int CHANNELS = MOST_PROCESSES * MOST_PROCESSES;

    /** One statement, in both languages. Each process has a variable {@code v}, which is 0, 1 or 2. */
    private record Code(String java, String promela) {
        static final Code NOTHING = new Code("", "skip");

        Code then(Code next) {
            return new Code(java + " " + next.java, promela + "; " + next.promela);
        }
    }

    private final Random random;
    private final List<List<Code>> bodies = new ArrayList<>();
    private final boolean[] buffered = new boolean[CHANNELS];

    CyclicNetwork(long seed) {
        random = new Random(seed);
        for (int process = 3 + random.nextInt(MOST_PROCESSES - 2); process > 0; process--) {
            bodies.add(new ArrayList<>());
        }
        for (int channel = 0; channel < CHANNELS; channel++) {
            buffered[channel] = random.nextInt(4) == 0;
        }
        for (int exchanges = 2 + random.nextInt(3);
                exchanges > 0 || bodies.stream().anyMatch(List::isEmpty);
                exchanges--) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, bodies.size()).boxed().toList());
            Collections.shuffle(order, random);
            addExchange(order.get(0), order.get(1), order.get(2));
        }
        if (random.nextBoolean()) {
            plantFault(bodies.get(random.nextInt(bodies.size())));
        }
    }

    /** The channel from a process to itself is the one that all the others share to write to it. */
    private static int channel(int from, int to) {
        return from * MOST_PROCESSES + to;
    }

    private void addExchange(int p, int q, int r) {
        int pq = channel(p, q);
        int rq = channel(r, q);
        switch (random.nextInt(6)) {
            case 0 -> {
                add(p, new Code("v = (v + 1) % 3;", "v = (v + 1) % 3").then(write(pq)));
                add(q, read(pq));
            }
            case 1 -> {
                Code draw = new Code("v = random.nextInt(2);", "if :: v = 0 :: v = 1 fi");
                add(p, draw.then(write(pq)).then(when(1, read(channel(q, p)))));
                add(q, read(pq).then(when(1, write(channel(q, p)))));
            }
            case 2 -> {
                add(p, write(pq));
                add(r, write(rq));
                add(q, buffered[pq] ? read(pq).then(read(rq)) : either(pq, rq));
            }
            case 3 -> {
                add(p, write(channel(q, q)));
                add(r, write(channel(q, q)));
                add(q, read(channel(q, q)).then(read(channel(q, q))));
            }
            case 4 -> {
                add(p, write(pq));
                add(q, buffered[pq] ? read(pq) : timed(pq));
            }
            default -> {
                add(p, write(pq).then(new Code("timer.sleep(random.nextInt(100));", "skip")));
                add(q, read(pq));
            }
        }
    }

    private void add(int process, Code code) {
        bodies.get(process).add(code);
    }

    private void plantFault(List<Code> body) {
        int at = random.nextInt(body.size());
        switch (random.nextInt(4)) {
            case 0 -> Collections.swap(body, at, (at + 1) % body.size());
            case 1 -> body.add(at, body.get(at));
            case 2 -> body.add(at, new Code("assert v != 2;", "assert(v != 2)"));
            default -> body.set(at, when(random.nextInt(3), body.get(at)).then(new Code("timer.sleep(1);", "skip")));
        }
    }

    private String name(int channel) {
        return (buffered[channel] ? "b" : "r") + channel;
    }

    private Code write(int channel) {
        return new Code("c[" + channel + "].out().write(v);", name(channel) + "!v");
    }

    private Code read(int channel) {
        return new Code("v = c[" + channel + "].in().read();", name(channel) + "?v");
    }

    private static Code when(int value, Code code) {
        return new Code(
                "if (v == " + value + ") { " + code.java + " }",
                "if :: v == " + value + " -> " + code.promela + " :: else -> skip fi");
    }

    /** Promela has no priority, which shows only behind a buffer. So the first is a rendezvous. */
    private Code either(int first, int second) {
        return choice(
                first,
                read(first).then(read(second)),
                "c[" + second + "].in()",
                read(second).then(read(first)));
    }

    private Code timed(int channel) {
        Code choice = choice(channel, read(channel), "timer", Code.NOTHING.then(read(channel)));
        return new Code("timer.setAlarm(timer.read() + 1000); " + choice.java, choice.promela);
    }

    private static Code choice(int channel, Code first, String otherGuard, Code second) {
        return new Code(
                "if (new Alternative(new Guard[] {c[" + channel + "].in(), " + otherGuard + "}).priSelect() == 0) { "
                        + first.java + " } else { " + second.java + " }",
                "if :: " + first.promela + " :: " + second.promela + " fi");
    }

    /** A method of this name, which returns the processes. */
    String java(String name) {
        String channels = IntStream.range(0, CHANNELS)
                .mapToObj(channel -> "Channel.any2oneInt(" + (buffered[channel] ? "new BufferInt(1)" : "") + ")")
                .collect(Collectors.joining(", "));
        return "static CSProcess[] " + name + "() { Any2OneChannelInt[] c = {" + channels
                + "}; return new CSProcess[] {\n"
                + bodies.stream()
                        .map(body -> "() -> { int v = 0; var random = new Random(); var timer = new CSTimer();"
                                + " for (long laps = 0; ; laps++) { System.out.println(laps); "
                                + body.stream().map(Code::java).collect(Collectors.joining(" ")) + " } }")
                        .collect(Collectors.joining(",\n"))
                + "}; }\n";
    }

    /** Its processes, which are named after it and numbered. The channels are {@code r0}, {@code b0} and so on. */
    List<String> promela(String name) {
        return IntStream.range(0, bodies.size())
                .mapToObj(process -> "proctype " + name + "_" + process + "() { byte v; do :: true -> "
                        + bodies.get(process).stream().map(Code::promela).collect(Collectors.joining("; ")) + " od }\n")
                .toList();
    }
}
