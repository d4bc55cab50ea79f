package dev.fourlink.csp;

import dev.fourlink.internal.kernel.channel.Barrier;
import org.jcsp.lang.FourlinkBridge;

/**
 * One participant's place on a barrier. It is also a guard: when an ALT chooses it, every enrolled participant has
 * chosen it too, and the sync is over. One process uses it at a time.
 */
public final class BarrierEnd extends FourlinkBridge.Plain {
    private final Barrier.Member member;

    BarrierEnd(Barrier.Member member) {
        super(member);
        this.member = member;
    }

    /**
     * Blocks until every enrolled participant syncs.
     *
     * @throws IllegalStateException if this one has resigned
     */
    public void sync() {
        member.sync();
    }

    /**
     * The others no longer wait for this participant. One that came from {@link Io#enroll} resigns when its process
     * ends. If the barrier is kept on another host, it blocks until that host answers.
     */
    public void resign() {
        member.setEnrolled(false);
    }

    /** Undoes {@link #resign}. If the barrier is kept on another host, it blocks until that host answers. */
    public void enroll() {
        member.setEnrolled(true);
    }
}
