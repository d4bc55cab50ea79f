package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.states.Target;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The objects that belong to one slot of the state. An object belongs to the one process or buffer that can reach it. A
 * parent that waits for its PAR cannot use anything, so it yields to its branches. What several can reach belongs to
 * the <em>shared</em> region of the nearest PAR that they are all in, or else to that of the whole run.
 *
 * <p>Other regions refer to an object by its position among its region's exports. An export stays for as long as the
 * region does, so a step never changes the form of a process that took no part in it.
 */
final class Region {
    /** The region of the process whose PAR this one is in; or the run's. For a shared region, its process's own. */
    final @Nullable Region parent;

    final boolean isShared;
    /** Tells it from the other regions, in every run. */
    final Object name;

    /** For a process's region: what its branches share, while it has any. */
    @Nullable
    Region shared;

    /** What this snapshot has read of the process or buffer. */
    @Nullable
    HeapNode root;

    /** For a shared region: what its objects of unanalysed classes held when it was last written. */
    IdentityHashMap<Object, List<@Nullable Object>> held = new IdentityHashMap<>(0);

    /** How many objects it exported before the first move. */
    int exportedAtFirst;

    private final List<HeapNode> exports = new ArrayList<>(0);
    private final IdentityHashMap<Object, Integer> positions = new IdentityHashMap<>(0);

    Region(@Nullable Region parent, boolean isShared, Object name) {
        this.parent = parent;
        this.isShared = isShared;
        this.name = name;
    }

    /** Reads the exports as they are now. */
    void reread(HeapReader reader) {
        exports.replaceAll(reader::reread);
    }

    /** Claims all that can be reached from here. */
    void claim() {
        var pending = new ArrayDeque<>(exports);
        Optional.ofNullable(root).ifPresent(pending::add);
        for (HeapNode node = pending.poll(); node != null; node = pending.poll()) {
            Region owner = node.owner == null ? this : join(node.owner);
            if (owner != node.owner) {
                node.owner = owner;
                for (Object part : node.parts) {
                    if (part instanceof HeapNode next) {
                        pending.add(next);
                    }
                }
            }
        }
    }

    private Region join(Region other) {
        if (other == this || other.isBelow(this)) {
            return other;
        }
        if (isBelow(other)) {
            return this;
        }
        Region above = isShared ? Objects.requireNonNull(parent) : this;
        while (above != other && !other.isBelow(above)) {
            above = Objects.requireNonNull(above.parent);
        }
        return Objects.requireNonNull(above.shared);
    }

    private boolean isBelow(Region ancestor) {
        return parent != null && (parent == ancestor || parent.isBelow(ancestor));
    }

    /**
     * The canonical form, which has no addresses in it. The regions above must be written first, but for shared ones,
     * which come after all that are in their PAR.
     *
     * @param targets gains those that it refers to
     * @param each hears of every object that belongs here
     */
    List<Object> write(BitSet targets, Consumer<HeapNode> each) {
        var form = new ArrayList<Object>();
        var numbers = new IdentityHashMap<HeapNode, Integer>();
        var pending = new ArrayDeque<HeapNode>();
        var whole = new HeapNode(null, Objects.requireNonNull(root).place);
        whole.parts.add(root);
        whole.parts.addAll(exports);
        for (HeapNode node = whole; node != null; node = pending.poll()) {
            write(
                    node,
                    form,
                    targets,
                    part -> numbers.computeIfAbsent(part, _ -> {
                        pending.add(part);
                        each.accept(part);
                        return numbers.size();
                    }));
        }
        return form;
    }

    /** An object, by the name of the region that exports it or else by its number in this one. */
    private record Reference(@Nullable Object region, int number) {}

    private record Size(int parts) {}

    private void write(HeapNode node, List<Object> form, BitSet targets, ToIntFunction<HeapNode> number) {
        form.add(new Size(node.parts.size()));
        for (Object part : node.parts) {
            if (!(part instanceof HeapNode inner)) {
                form.add(part);
                if (part instanceof Target target) {
                    targets.set(target.index);
                }
            } else if (inner.identity == null) {
                write(inner, form, targets, number);
            } else if (inner.owner == this) {
                form.add(new Reference(null, number.applyAsInt(inner)));
            } else {
                Region holder = towards(Objects.requireNonNull(inner.owner));
                form.add(new Reference(holder.name, holder.export(inner)));
            }
        }
    }

    /** A parent reaches what lies deeper only through its own branch, which lasts as long as its wait does. */
    private Region towards(Region owner) {
        Region holder = owner;
        while (holder.parent != this && holder.isBelow(this)) {
            holder = Objects.requireNonNull(holder.parent);
        }
        return holder;
    }

    private int export(HeapNode node) {
        return positions.computeIfAbsent(Objects.requireNonNull(node.identity), _ -> {
            exports.add(node);
            return exports.size() - 1;
        });
    }

    List<HeapNode> exports() {
        return exports;
    }
}
