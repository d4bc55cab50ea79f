package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.channel.Barrier;
import java.util.Objects;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingBarrierError;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for one front end of an {@code AltingBarrier}. JCSP still keeps the count of those enrolled, and the kernel
 * follows it.
 */
public final class AltingBarrierDelegate {
    private final Object frontEnd;
    private final Object base;
    private final Object baseBinding;
    private volatile @Nullable Place place;

    private record Place(BarrierDelegate shared, Barrier.Member member) {}

    private AltingBarrierDelegate(Object frontEnd) {
        this.frontEnd = frontEnd;
        base = JcspFields.get(frontEnd, "base");
        baseBinding = JcspFields.get(base, DelegatingRewriter.FIELD);
    }

    public static Object attach(Object owner) {
        return new AltingBarrierDelegate(owner);
    }

    public static @Nullable AltingBarrierDelegate of(@Nullable Object attached) {
        if (!(attached instanceof AltingBarrierDelegate delegate)) {
            return null;
        }
        BarrierDelegate shared = BarrierDelegate.of(delegate.baseBinding);
        Place present = delegate.place;
        if (shared != null && (present == null || present.shared != shared)) {
            delegate.place = new Place(shared, shared.barrier.anyMember());
        }
        return shared == null ? null : delegate;
    }

    public boolean enable(Alternative alternative) {
        if (!(Boolean) JcspFields.get(frontEnd, "enrolled") || JcspFields.find(frontEnd, "base") == null) {
            throw new AltingBarrierError(
                    "an AltingBarrier front end that has resigned or been contracted cannot be used");
        }
        return place().member.enableIn(alternative);
    }

    public boolean disable() {
        return place().member.disableIn();
    }

    /** JCSP ties a front end to a thread, and no process here runs on the thread that JCSP would give it. */
    public void changing() {
        JcspFields.set(frontEnd, "myThread", Thread.currentThread());
    }

    public void changed() {
        place().shared.barrier.recount(_ -> BarrierDelegate.enrolled(base));
    }

    private Place place() {
        return Objects.requireNonNull(place);
    }
}
