package dev.fourlink.internal.relevance;

import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values of one program, and the work that is left to do on them. */
final class FlowGraph {
    private record Edge(Value from, Value to) {}

    /** A value that differs from run to run, and what to say of it if it matters. */
    private record Unrepeatable(Value value, BooleanSupplier applies, String what) {}

    private record Limit(Value value, Range range, Use why) {}

    /** All that unanalysed code holds. It always matters. */
    final Value outside;

    /** What the kernel's own frames hold. It is part of the outside, but is never compared. */
    final Value plumbing;

    /** Matters once some unanalysed code could call {@code toString} on what it holds. */
    final Value describing = value(ConstantDescs.CD_boolean);

    /** The same, for {@code equals} and {@code hashCode}. */
    final Value comparing = value(ConstantDescs.CD_boolean);

    /** Every exception on its way to a handler. */
    final Value thrown;

    /** Whether anything has changed on which ranges, or the choices of a draw, depend. */
    boolean rangesChanged;

    private final Set<Edge> edges = new HashSet<>();
    private final ArrayDeque<Runnable> work = new ArrayDeque<>();
    private final List<Unrepeatable> unrepeatables = new ArrayList<>();
    private final List<Supplier<Optional<String>>> hazards = new ArrayList<>();
    private final List<Limit> limits = new ArrayList<>();
    private int revision;

    FlowGraph() {
        outside = value(ConstantDescs.CD_Object);
        thrown = value(ConstantDescs.CD_Throwable);
        outside.alias().becomeOutside(outside);
        outside.given = Range.ALL;
        plumbing = value(ConstantDescs.CD_Object);
        plumbing.escapes();
        plumbing.need(Value.CONTENT, new Use("is held by the kernel", ""));
        outside.need(Value.CONTENT | Value.EQUALITY, new Use("is kept by code that the check does not analyse", ""));
    }

    Value value(ClassDesc type) {
        return new Value(this, type, Value.Operation.COPY);
    }

    Value constant(ClassDesc type, @Nullable Object constant) {
        var value = new Value(this, type, Value.Operation.CONSTANT);
        value.constant = constant;
        return value;
    }

    Value derived(ClassDesc type, Value.Operation operation, Value... operands) {
        var value = new Value(this, type, operation);
        for (Value operand : operands) {
            value.dependsOn(operand);
        }
        return value;
    }

    /** Gives a value to unanalysed code, which may do anything with it. */
    void escape(Value value, Use why) {
        value.need(Value.CONTENT, why);
        if (!value.type.isPrimitive()) {
            outside.receives(value);
        }
    }

    /** Unanalysed code puts values here. */
    void fill(Value value) {
        value.given = Range.ALL;
        rangesChanged = true;
        if (!value.type.isPrimitive()) {
            value.receives(outside);
        }
    }

    boolean isNewEdge(Value from, Value to) {
        return edges.add(new Edge(from, to));
    }

    void later(Runnable action) {
        work.add(action);
    }

    /** An answer that has been given is no longer right. */
    void revise() {
        revision++;
    }

    int revision() {
        return revision;
    }

    /** It throws if it is outside the range, and is otherwise of no account. */
    void mustLieIn(Value value, Range range, Use why) {
        limits.add(new Limit(value, range, why));
        rangesChanged = true;
    }

    /** There is no proof if this value matters. It is said as in {@code the time that is read at Clock.java:9}. */
    void unrepeatable(Value value, BooleanSupplier applies, String what) {
        unrepeatables.add(new Unrepeatable(value, applies, what));
    }

    /** There is no proof if this gives a reason. */
    void hazard(Supplier<Optional<String>> reason) {
        hazards.add(reason);
    }

    /** Draws every conclusion that is due, and returns whether ranges may have changed since the last call. */
    boolean settle() {
        boolean changed = false;
        while (!work.isEmpty() || rangesChanged) {
            for (Runnable action = work.poll(); action != null; action = work.poll()) {
                action.run();
            }
            changed |= rangesChanged;
            rangesChanged = false;
            for (Limit limit : limits) {
                if (!limit.value.isNeededWhole
                        && !limit.range.join(RangeAnalysis.of(limit.value)).equals(limit.range)) {
                    limit.value.need(Value.CONTENT, limit.why);
                }
            }
        }
        return changed;
    }

    /** What in the code that has been read stands in the way of a proof. */
    Optional<String> obstacle() {
        for (Unrepeatable each : unrepeatables) {
            if (each.value.has(Value.CONTENT) && each.applies.getAsBoolean()) {
                return Optional.of(each.what + " "
                        + each.value
                                .use()
                                .map(use -> use.what() + (use.place().isEmpty() ? "" : " at " + use.place()))
                                .orElse("matters"));
            }
        }
        return hazards.stream().flatMap(hazard -> hazard.get().stream()).findFirst();
    }
}
