package dev.fourlink.internal.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One end of a channel: who holds it, and who waits at it. The queue and {@link #alt} are under the channel's lock. */
public final class End extends Offer implements Wait {
    private final Channel channel;
    private final boolean input;

    /** The declared process whose family may use this end. */
    private @Nullable Proc holder;

    /** The last process to use it; a cache, which any thread may overwrite. */
    private @Nullable Proc user;

    /** The last outside thread to use it. While that thread lives, it may do so again. */
    private volatile @Nullable Thread outsider;

    private @Nullable Proc first;
    private @Nullable Proc last;

    /** The ALT that has this end enabled. */
    @Nullable
    Selection alt;

    End(Channel channel, boolean input) {
        this.channel = channel;
        this.input = input;
    }

    public Channel channel() {
        return channel;
    }

    public boolean isInput() {
        return input;
    }

    public @Nullable Proc holder() {
        return holder;
    }

    /** Call before the run starts. */
    public void giveTo(Proc process) {
        holder = process;
    }

    End opposite() {
        return input ? channel.output() : channel.input();
    }

    boolean isHeldOutside() {
        Thread thread = outsider;
        return thread != null && thread.isAlive();
    }

    @Override
    public Proc caller() {
        Proc last = user;
        return last != null && last.thread() == Thread.currentThread() ? last : newCaller();
    }

    private Proc newCaller() {
        Proc self = channel.run().caller(this);
        if (self.isGuest()) {
            outsider = Thread.currentThread();
        } else if (holder != null && self.root != holder) {
            throw new IllegalStateException("process '" + self.name() + "' uses " + this + ", which belongs to '"
                    + holder.name() + "'; a process takes its ends from its own io");
        }
        user = self;
        return self;
    }

    boolean hasWaiter() {
        return first != null;
    }

    void enqueue(Proc process) {
        if (last == null) {
            first = process;
        } else {
            last.nextInQueue = process;
        }
        last = process;
    }

    @Nullable
    Proc dequeue() {
        Proc head = first;
        if (head != null) {
            first = head.nextInQueue;
            if (first == null) {
                last = null;
            } else {
                head.nextInQueue = null;
            }
        }
        return head;
    }

    void remove(Proc process) {
        Proc stop = last;
        for (Proc next = dequeue(); next != null; next = next == stop ? null : dequeue()) {
            if (next != process) {
                enqueue(next);
            }
        }
    }

    @Override
    boolean enable(Selection selection) {
        caller(); // checks that the end is the caller's to use
        return channel.enable(this, selection);
    }

    @Override
    boolean disable(Selection selection) {
        return channel.disable(this, selection);
    }

    @Override
    public String operation() {
        return input ? "read" : "write";
    }

    @Override
    public List<End> ends() {
        return List.of(this);
    }

    @Override
    public String toString() {
        return "the " + (input ? "input" : "output") + " end of channel '" + channel.name() + "'";
    }
}
