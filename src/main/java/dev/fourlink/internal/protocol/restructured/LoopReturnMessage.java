package dev.fourlink.internal.protocol.restructured;

import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.kernel.process.RunListener;
import dev.fourlink.model.Node;

/**
 * What comes back to a transfer.
 *
 * @param event a job; {@link Event#END} if no more will come before the end of the run; or {@link Event#BEGINNING} to
 *     bring a first outlook
 * @param outlook what the loop's last node can promise about the returns after this one
 */
record LoopReturnMessage(Event event, Node.Outlook outlook) implements RunListener.Printable {
    @Override
    public String words() {
        return event.words();
    }

    @Override
    public double stamp() {
        return event.stamp();
    }
}
