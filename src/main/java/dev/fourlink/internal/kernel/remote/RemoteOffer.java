package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;

/**
 * Stands at a channel's home for one guard of an ALT on another host. That ALT has given up its other guards, and waits
 * for the answer. The thread that runs the requests makes and ends it.
 */
public final class RemoteOffer {
    private final ChannelEnd end;
    private final AltSelection selection;
    private final boolean waiting;

    /** If it {@linkplain #isWaiting waits}, it says when a partner has come, under the channel's lock. */
    RemoteOffer(RemoteCaller caller, ChannelEnd end, boolean prompt, Runnable partnerHasCome) {
        this.end = end;
        Proc proxy = caller.proxy(partnerHasCome);
        selection = AltSelection.of(proxy);
        waiting = !selection.enableFor(end, prompt) && proxy.sleepIn(AtomicWaitStatus.BLOCKED);
    }

    /** Whether it found no partner at once, and has the guard enabled. */
    public boolean isWaiting() {
        return waiting;
    }

    /** Ends it, and says whether a read or a write would now go ahead. Call it once. */
    RemoteRequest.Answer end() {
        Channel channel = end.channel();
        if (selection.disableAll() == null || !channel.confirm(end, selection)) {
            return RemoteRequest.Answer.of(false);
        }
        return new RemoteRequest.Answer(
                RemoteRequest.Verdict.DONE, channel.hasReserved(end, selection.owner()) ? 1 : 0, null);
    }

    ChannelEnd channelEnd() {
        return end;
    }
}
