package dev.fourlink.internal.stock;

import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.StockSelection;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.FourlinkBridge;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/** Stands in for an {@code Alternative} that a process uses. */
public final class StockAlternative {
    private final Alternative alternative;
    private final boolean hasInlines;
    private int favourite;

    private StockAlternative(Alternative alternative) {
        this.alternative = alternative;
        hasInlines = InlineGuards.areAmong(FourlinkBridge.guards(alternative));
    }

    public static Object attach(Object owner) {
        return new StockAlternative((Alternative) owner);
    }

    public static @Nullable StockAlternative of(@Nullable Object attached) {
        return Proc.currentOrNull() == null ? null : (StockAlternative) attached;
    }

    public int priSelect() {
        favourite = 0;
        return select(null, false);
    }

    public int priSelect(boolean[] preconditions) {
        favourite = 0;
        return select(preconditions, false);
    }

    public int fairSelect() {
        return select(null, true);
    }

    public int fairSelect(boolean[] preconditions) {
        return select(preconditions, true);
    }

    private int select(boolean @Nullable [] preconditions, boolean fair) {
        Guard[] guards = FourlinkBridge.guards(alternative);
        if (preconditions != null && preconditions.length != guards.length) {
            throw new IllegalArgumentException("this Alternative has " + guards.length + " guards, but was given "
                    + preconditions.length + " preconditions");
        }
        StockSelection selection = Proc.current("an Alternative").selection().stock();
        InlineGuards opened = hasInlines ? new InlineGuards(guards, preconditions, favourite) : null;
        int chosen = opened == null
                ? selection.drive(alternative, guards, preconditions, favourite)
                : opened.choose(selection.drive(alternative, opened.guards(), null, 0));
        if (fair) {
            favourite = (chosen + 1) % guards.length;
        }
        return chosen;
    }
}
