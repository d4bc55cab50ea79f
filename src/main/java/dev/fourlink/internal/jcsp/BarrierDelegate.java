package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.ChannelEndScanner;
import dev.fourlink.internal.kernel.process.Run;
import org.jcsp.lang.BarrierError;
import org.jcsp.lang.Bucket;
import org.jspecify.annotations.Nullable;

/** Stands in for a {@code Barrier}, a {@code Bucket}, or what the front ends of an {@code AltingBarrier} share. */
public final class BarrierDelegate implements ChannelEndScanner.Wrapper {
    final Barrier barrier;
    private final Barrier.Member member;

    private BarrierDelegate(Object owner, Run run, String name) {
        barrier = new Barrier(run, name, owner instanceof Bucket ? Barrier.BUCKET : enrolled(owner));
        member = barrier.anyMember();
    }

    static int enrolled(Object owner) {
        return (Integer) JcspFields.get(owner, owner instanceof org.jcsp.lang.Barrier ? "nEnrolled" : "enrolled");
    }

    public static Object attach(Object owner) {
        return new RunBinding<>((run, name) -> new BarrierDelegate(owner, run, name));
    }

    public static @Nullable BarrierDelegate of(@Nullable Object attached) {
        return attached instanceof RunBinding<?> binding ? (BarrierDelegate) binding.delegate() : null;
    }

    public void sync() {
        member.sync();
    }

    public void enroll() {
        barrier.recount(enrolled -> enrolled + 1);
    }

    public void resign() {
        barrier.recount(enrolled -> {
            if (enrolled == 0) {
                throw new BarrierError("a process has resigned from " + barrier + ", on which nobody was enrolled");
            }
            return enrolled - 1;
        });
    }

    public void reset(int enrolled) {
        if (enrolled < 0) {
            throw new IllegalArgumentException("a barrier cannot have " + enrolled + " processes enrolled");
        }
        barrier.recount(_ -> enrolled);
    }

    public void fallInto() {
        member.sync();
    }

    public int flush() {
        return barrier.flush(true);
    }

    public int holding() {
        return barrier.flush(false);
    }

    @Override
    public Object wrapped() {
        return barrier;
    }
}
