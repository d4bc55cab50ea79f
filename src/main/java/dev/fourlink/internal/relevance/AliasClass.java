package dev.fourlink.internal.relevance;

import java.lang.constant.ConstantDescs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The places that may hold the same array, collection or object, as in Steensgaard's analysis. What is put into it
 * through one of them can come out through any. All that unanalysed code can reach is one class, the <em>outside</em>.
 */
final class AliasClass {
    private final FlowGraph graph;
    private AliasClass parent = this;
    private @Nullable Value element;
    private final List<Runnable> whenOutside = new ArrayList<>(0);
    private boolean outside;

    /** Whether it may hold an unseeded generator. */
    boolean unseeded;

    AliasClass(FlowGraph graph) {
        this.graph = graph;
    }

    /** Makes this the outside, whose members hold more of the same. */
    void becomeOutside(Value all) {
        outside = true;
        element = all;
    }

    AliasClass root() {
        AliasClass root = this;
        while (root.parent != root) {
            root.parent = root.parent.parent;
            root = root.parent;
        }
        return root;
    }

    boolean isOutside() {
        return outside;
    }

    Value element() {
        Value held = element;
        if (held == null) {
            held = graph.value(ConstantDescs.CD_Object);
            held.given = Range.ZERO;
            element = held;
        }
        return held;
    }

    void whenOutside(Runnable action) {
        if (outside) {
            graph.later(action);
        } else {
            whenOutside.add(action);
        }
    }

    void merge(AliasClass other) {
        if (other == this) {
            return;
        }
        if (other.outside) {
            other.merge(this);
            return;
        }
        other.parent = this;
        unseeded |= other.unseeded;
        other.whenOutside.forEach(this::whenOutside);
        Value mine = element;
        Value theirs = other.element;
        if (mine == null) {
            element = theirs;
        } else if (theirs != null) {
            mine.receives(theirs);
            theirs.receives(mine);
        }
    }
}
