package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Holding;
import dev.fourlink.internal.kernel.process.Proc;

/**
 * A process's {@linkplain Reservations reservation} at this end, which is given up if the process ends without using
 * it.
 */
record ReservedPartner(ChannelEnd end) implements Holding {
    @Override
    public boolean isHeldBy(Proc process) {
        return end.channel().operations().hasReserved(end, process);
    }

    @Override
    public void release(Proc self) {
        if (isHeldBy(self)) {
            if (!self.isOutsider()) {
                self.gate("gives up its selection of " + end.name(), end.channel());
            }
            end.channel().operations().unreserve(end, self);
        }
    }
}
