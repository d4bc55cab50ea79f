package dev.fourlink.stage;

import dev.fourlink.csp.Choice;
import dev.fourlink.csp.Receiver;
import dev.fourlink.csp.Sender;
import dev.fourlink.csp.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/** The process of {@link Stages#batch}. */
final class BatchStage<T> implements CSProcess {
    private final Receiver<T> in;
    private final int size;
    private final @Nullable Duration longestWait;
    private final Sender<List<T>> out;
    private final Timer timer = new Timer();
    private final List<T> gathered = new ArrayList<>();

    BatchStage(Receiver<T> in, int size, @Nullable Duration longestWait, Sender<List<T>> out) {
        this.in = in;
        this.size = size;
        this.longestWait = longestWait;
        this.out = out;
    }

    /** The timer comes first, or a stream that never pauses would keep a list waiting beyond its time. */
    @Override
    public void run() {
        Choice choice = new Choice()
                .onTimer(timer, this::send)
                .when(() -> longestWait != null && !gathered.isEmpty())
                .onRead(in, this::add);
        while (choice.priSelect()) {
            // The handlers do all that there is to do.
        }
        if (!gathered.isEmpty()) {
            send();
        }
    }

    private void add(T value) {
        if (longestWait != null && gathered.isEmpty()) {
            timer.setAlarm(timer.now().plus(longestWait));
        }
        gathered.add(value);
        if (gathered.size() == size) {
            send();
        }
    }

    private void send() {
        List<T> batch = List.copyOf(gathered);
        gathered.clear();
        out.write(batch);
    }
}
