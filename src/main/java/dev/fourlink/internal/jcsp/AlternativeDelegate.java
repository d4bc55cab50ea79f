package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.JcspAltAdapter;
import dev.fourlink.internal.kernel.process.Proc;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.FourlinkBridge;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/** Stands in for an {@code Alternative} that a process uses. */
public final class AlternativeDelegate {
    private final Alternative alternative;
    private final boolean hasInlines;
    private int favourite;

    private AlternativeDelegate(Alternative alternative) {
        this.alternative = alternative;
        hasInlines = FlattenedGuards.areAmong(FourlinkBridge.guards(alternative));
    }

    public static Object attach(Object owner) {
        return new AlternativeDelegate((Alternative) owner);
    }

    public static @Nullable AlternativeDelegate of(@Nullable Object attached) {
        return Proc.currentOrNull() == null ? null : (AlternativeDelegate) attached;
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
        JcspAltAdapter selection =
                AltSelection.of(Proc.current("an Alternative")).jcspAdapter();
        FlattenedGuards opened = hasInlines ? new FlattenedGuards(guards, preconditions, favourite) : null;
        int chosen = opened == null
                ? selection.drive(alternative, guards, preconditions, favourite)
                : opened.choose(selection.drive(alternative, opened.guards(), null, 0));
        if (fair) {
            favourite = (chosen + 1) % guards.length;
        }
        return chosen;
    }
}
