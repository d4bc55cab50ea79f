package dev.fourlink.internal.protocol;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Witness;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jcsp.lang.ChannelOutput;

/** Counts the messages of one run of a model, and charges for them. Any process may use it. */
public final class Messages {
    private final StepCosts costs;
    private final LongAdder jobMessages = new LongAdder();
    private final LongAdder nullMessages = new LongAdder();
    private final LongAdder controlMessages = new LongAdder();

    Messages(StepCosts costs) {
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
            label(Witness.Purpose.CONTROL);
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
        label(Witness.Purpose.NULL);
    }

    /** Counts a control message that takes this long to make. */
    public void countControl(long cost) {
        controlMessages.increment();
        Proc.current("a protocol").account(Activity.PROTOCOL, cost);
        label(Witness.Purpose.CONTROL);
    }

    /** Says that the next message is overhead, to whoever cares. */
    private void label(Witness.Purpose purpose) {
        Proc self = Proc.current("a protocol");
        if (costs.overheadTravelsFree()) {
            self.run().scheduler().waiveNextMessage(self);
        }
        Witness witness = self.run().witness();
        if (witness != null) {
            witness.labels(self, purpose);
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
        return Saved.of(jobMessages(), nullMessages(), controlMessages());
    }

    /** Adds what another host saved. */
    void absorb(Saved counts) {
        List.of(jobMessages, nullMessages, controlMessages).forEach(count -> count.add(counts.next(Long.class)));
    }
}
