package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A quick first pass of the deadlock search, which allocates nothing for each process. Most declared processes wait at
 * a channel whose other end has one holder, and if following such holders leads to one that is not blocked, all on the
 * way are live. It may take a stuck process for live only while that process is still moving, so the next search finds
 * it.
 */
final class DeadlockPrecheck {
    private static final AtomicInteger SEARCHES = new AtomicInteger();

    /** A process's mark is this if it is in doubt, and one more if it is live. Any other is from an earlier search. */
    private final int inDoubt = SEARCHES.addAndGet(2) + 2;

    private boolean anyLive;

    DeadlockPrecheck(List<Proc> declared) {
        var chain = new ArrayList<Proc>();
        for (Proc start : declared) {
            Proc at = start;
            for (; at != null && at.mark != inDoubt && !isLive(at); at = awaited(at)) {
                at.mark = inDoubt;
                chain.add(at);
                if (!at.hasEnded() && !AtomicWaitStatus.isBlocked(at.word())) {
                    at.mark = inDoubt + 1;
                    break;
                }
            }
            if (at != null && isLive(at)) {
                anyLive = true;
                chain.forEach(process -> process.mark = inDoubt + 1);
            }
            chain.clear();
        }
    }

    boolean isLive(Proc process) {
        return process.mark == inDoubt + 1;
    }

    boolean anyIsLive() {
        return anyLive;
    }

    private static @Nullable Proc awaited(Proc process) {
        return !process.hasEnded() && process.cause instanceof ChannelEnd end
                ? end.opposite().soleHolder()
                : null;
    }
}
