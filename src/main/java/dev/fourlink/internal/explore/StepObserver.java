package dev.fourlink.internal.explore;

import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;

/**
 * A policy that follows what each step does. Whenever it is asked to choose, every woven process has saved its frames.
 * It is asked even when there is no move, the scheduler looks for no deadlock, and no timer is surely due.
 */
interface StepObserver {
    /** The run is about to be filled. */
    void begins(Run run);

    void isBorn(Proc process, Proc creator);

    void runs(Proc process);

    /** A process does something to the channel that is not a move. */
    void uses(Channel channel);
}
