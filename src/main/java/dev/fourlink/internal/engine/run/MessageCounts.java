package dev.fourlink.internal.engine.run;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.event.SavedValues;
import dev.fourlink.internal.engine.graph.StepCosts;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.RunListener;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jcsp.lang.ChannelOutput;

/** Counts the messages of one run of a model, and charges for them. Any process may use it. */
public final class MessageCounts {
    private final StepCosts costs;
    private final LongAdder jobMessages = new LongAdder();
    private final LongAdder nullMessages = new LongAdder();
    private final LongAdder controlMessages = new LongAdder();

    MessageCounts(StepCosts costs) {
        this.costs = costs;
    }

    /** Writes to another process, and counts the message. */
    public void send(ChannelOutput<Event> line, Event event) {
        count(event);
        line.write(event);
    }

    /** Counts a message that is this job, null or ending. Each count comes just before the write. */
    public void count(Event event) {
        if (event.hasJob()) {
            countJobs();
        } else if (event == Event.END || event == Event.BEGINNING) {
            controlMessages.increment();
            label(RunListener.Purpose.CONTROL);
        } else {
            countNull();
        }
    }

    public void countJobs() {
        jobMessages.increment();
    }

    public void countNull() {
        nullMessages.increment();
        Proc.current("a protocol").account(Activity.PROTOCOL, costs.nullMessage());
        label(RunListener.Purpose.NULL);
    }

    /** Counts a control message that takes this long to make. */
    public void countControl(long cost) {
        controlMessages.increment();
        Proc.current("a protocol").account(Activity.PROTOCOL, cost);
        label(RunListener.Purpose.CONTROL);
    }

    /** Says that the next message is overhead, to whoever cares. */
    private void label(RunListener.Purpose purpose) {
        Proc self = Proc.current("a protocol");
        if (costs.overheadTravelsFree()) {
            self.run().costs().waiveNextMessage(self);
        }
        RunListener listener = self.run().listener();
        if (listener != null) {
            listener.labels(self, purpose);
        }
    }

    public long jobMessages() {
        return jobMessages.sum();
    }

    public long nullMessages() {
        return nullMessages.sum();
    }

    public long controlMessages() {
        return controlMessages.sum();
    }

    List<?> save() {
        return SavedValues.of(jobMessages(), nullMessages(), controlMessages());
    }

    /** Adds what another host saved. */
    void absorb(SavedValues counts) {
        List.of(jobMessages, nullMessages, controlMessages).forEach(count -> count.add(counts.next(Long.class)));
    }
}
