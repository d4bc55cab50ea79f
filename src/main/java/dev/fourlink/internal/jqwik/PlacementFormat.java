package dev.fourlink.internal.jqwik;

import dev.fourlink.grid.Placement;
import dev.fourlink.internal.access.Internals;
import dev.fourlink.internal.access.PlacementView;
import net.jqwik.api.SampleReportingFormat;

/** Prints a failing placement with all that is needed to make it again, which its name alone is not. */
public final class PlacementFormat implements SampleReportingFormat {
    @Override
    public boolean appliesTo(Object value) {
        return value instanceof Placement;
    }

    @Override
    public Object report(Object value) {
        var placement = (Placement) value;
        PlacementView view = Internals.of(placement, PlacementView.class);
        if (!placement.named().isEmpty()) {
            return placement.named();
        }
        return view.rule() == PlacementView.Rule.RANDOM ? "random, seed " + view.seed() : placement.toString();
    }
}
