package dev.fourlink.stage;

import dev.fourlink.csp.Choice;
import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import java.util.List;
import org.jcsp.lang.CSProcess;

/** The process of {@link Stages#merge}. */
record MergeStage<T>(List<Receiver<? extends T>> inputs, Sender<T> out) implements CSProcess {
    @Override
    public void run() {
        var choice = new Choice();
        for (int input = 0; input < inputs.size(); input++) {
            choice.onRead(inputs.get(input), out::write);
        }
        while (choice.select()) {
            // The handlers do all that there is to do.
        }
    }
}
