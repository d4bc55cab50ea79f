package dev.fourlink.internal.stock;

import dev.fourlink.internal.kernel.Barrier;
import java.util.Objects;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingBarrierError;
import org.jspecify.annotations.Nullable;

/** Stands in for one front end of an {@code AltingBarrier}. JCSP still keeps the count of those enrolled, and the kernel follows it. */
public final class StockAltingBarrier {
    private final Object frontEnd;
    private final Object base;
    private final Object baseAdoption;
    private volatile @Nullable Place place;

    private record Place(StockBarrier shared, Barrier.Member member) {}

    private StockAltingBarrier(Object frontEnd) {
        this.frontEnd = frontEnd;
        base = Fields.get(frontEnd, "base");
        baseAdoption = Fields.get(base, Rewriter.FIELD);
    }

    public static Object attach(Object owner) {
        return new StockAltingBarrier(owner);
    }

    public static @Nullable StockAltingBarrier of(@Nullable Object attached) {
        if (!(attached instanceof StockAltingBarrier standIn)) {
            return null;
        }
        StockBarrier shared = StockBarrier.of(standIn.baseAdoption);
        Place present = standIn.place;
        if (shared != null && (present == null || present.shared != shared)) {
            standIn.place = new Place(shared, shared.barrier.anyMember());
        }
        return shared == null ? null : standIn;
    }

    public boolean enable(Alternative alternative) {
        if (!(Boolean) Fields.get(frontEnd, "enrolled") || Fields.find(frontEnd, "base") == null) {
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
        Fields.set(frontEnd, "myThread", Thread.currentThread());
    }

    public void changed() {
        place().shared.barrier.recount(_ -> StockBarrier.enrolled(base));
    }

    private Place place() {
        return Objects.requireNonNull(place);
    }
}
