package dev.fourlink.bench;

import dev.fourlink.csp.IntChan;
import dev.fourlink.csp.Network;
import java.time.Duration;

/**
 * Two processes, on two hosts, that hit a number to and fro. It prints the nanoseconds of one rendezvous, once the code
 * is warm.
 */
public final class Volley {
    private static final Duration WARM_UP = Duration.ofSeconds(8);
    private static final Duration MEASURED = Duration.ofSeconds(3);

    private Volley() {}

    public static Network network() {
        var net = new Network("volley");
        IntChan there = net.intChannel("there");
        IntChan back = net.intChannel("back");
        net.process("server", io -> {
                    var out = io.out(there);
                    var in = io.in(back);
                    Runnable rally = () -> {
                        out.write(1);
                        in.read();
                    };
                    return () -> {
                        rallies(WARM_UP, rally);
                        System.out.println(MEASURED.toNanos() / (2 * rallies(MEASURED, rally)));
                    };
                })
                .on(0);
        net.daemon("receiver", io -> {
                    var in = io.in(there);
                    var out = io.out(back);
                    return () -> {
                        while (true) {
                            out.write(in.read());
                        }
                    };
                })
                .on(1);
        return net;
    }

    private static long rallies(Duration time, Runnable rally) {
        long count = 0;
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() - end < 0; count++) {
            rally.run();
        }
        return count;
    }
}
