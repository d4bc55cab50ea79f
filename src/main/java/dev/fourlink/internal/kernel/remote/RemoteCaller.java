package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.RemoteBody;

/**
 * A process on another host that has made a request.
 *
 * @param family the declared process that it is, or came from
 * @param serial tells it from the others on its host; or zero, if it has never made a selection
 */
public record RemoteCaller(Proc family, int host, long serial) {
    /** What a request says of its caller, for {@link #serial}. */
    public static long serialOf(Proc caller) {
        return caller.alt instanceof AltSelection own ? own.serial() : 0;
    }

    /** Makes a process to stand for it. That has no thread, and runs this where it would be resumed. */
    Proc proxy(Runnable resumed) {
        return new Proc(family.run(), family, family.name(), family.attributes(), new RemoteBody(this, resumed));
    }
}
