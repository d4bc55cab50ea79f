package dev.fourlink.internal.stock;

import dev.fourlink.internal.kernel.Barrier;
import dev.fourlink.internal.kernel.Cargo;
import dev.fourlink.internal.kernel.Run;
import org.jcsp.lang.BarrierError;
import org.jcsp.lang.Bucket;
import org.jspecify.annotations.Nullable;

/** Stands in for a {@code Barrier}, a {@code Bucket}, or what the front ends of an {@code AltingBarrier} share. */
public final class StockBarrier implements Cargo.Wrapper {
    final Barrier barrier;
    private final Barrier.Member member;

    private StockBarrier(Object owner, Run run, String name) {
        barrier = new Barrier(run, name, owner instanceof Bucket ? Barrier.BUCKET : enrolled(owner));
        member = barrier.anyMember();
    }

    static int enrolled(Object owner) {
        return (Integer) Fields.get(owner, owner instanceof org.jcsp.lang.Barrier ? "nEnrolled" : "enrolled");
    }

    public static Object attach(Object owner) {
        return new Adoption<>((run, name) -> new StockBarrier(owner, run, name));
    }

    public static @Nullable StockBarrier of(@Nullable Object attached) {
        return attached instanceof Adoption<?> adoption ? (StockBarrier) adoption.standIn() : null;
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
