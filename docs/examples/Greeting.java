import dev.fourlink.csp.Chan;
import dev.fourlink.csp.Network;

/** The first lesson of the course: two processes, and a channel between them. */
public final class Greeting {
    private Greeting() {}

    public static Network network() {
        var net = new Network("greeting");
        Chan<String> words = net.channel("words");
        net.process("speaker", io -> {
            var out = io.out(words);
            return () -> out.write("hello");
        });
        net.process("listener", io -> {
            var in = io.in(words);
            return () -> System.out.println(in.read());
        });
        return net;
    }
}
