package dev.fourlink.stage;

import dev.fourlink.csp.Choice;
import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/** The process of {@link Stages#broadcast}. */
final class BroadcastStage<T> implements CSProcess {
    private final Receiver<T> in;
    private final List<Sender<T>> outputs;

    /** Which outputs have had the present value. */
    private final boolean[] served;

    private int open;
    private @Nullable T value;

    BroadcastStage(Receiver<T> in, List<Sender<T>> outputs) {
        this.in = in;
        this.outputs = outputs;
        served = new boolean[outputs.size()];
        open = outputs.size();
    }

    @Override
    public void run() {
        var choice = new Choice();
        for (int i = 0; i < served.length; i++) {
            int output = i;
            choice.onWrite(outputs.get(output), () -> Objects.requireNonNull(value), () -> served[output] = true)
                    .when(() -> !served[output])
                    .ifClosed(() -> open--);
        }
        while (open > 0) {
            value = in.read();
            while (choice.priSelect()) {
                // Each selection serves one output.
            }
            value = null;
            Arrays.fill(served, false);
        }
    }
}
