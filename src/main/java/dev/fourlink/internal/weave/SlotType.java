package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.StackMapFrameInfo.ObjectVerificationTypeInfo;
import java.lang.classfile.attribute.StackMapFrameInfo.SimpleVerificationTypeInfo;
import java.lang.classfile.attribute.StackMapFrameInfo.UninitializedVerificationTypeInfo;
import java.lang.classfile.attribute.StackMapFrameInfo.VerificationTypeInfo;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the verifier knows of one local variable or one slot of the stack. A long or a double is followed by a
 * {@link #TOP}.
 *
 * @param type null for the null constant and for no value
 * @param madeAt for a half-built object, the number of its {@code new} instruction; otherwise negative
 */
public record SlotType(TypeKind kind, @Nullable ClassDesc type, int madeAt) {
    static final SlotType TOP = new SlotType(TypeKind.VOID, null, -1);
    static final SlotType NULL = new SlotType(TypeKind.REFERENCE, null, -1);

    static SlotType of(ClassDesc type) {
        return new SlotType(TypeKind.from(type).asLoadable(), type, -1);
    }

    static SlotType of(TypeKind primitive) {
        return of(primitive.upperBound());
    }

    public static SlotType of(VerificationTypeInfo info, ControlFlow flow) {
        return switch (info) {
            case ObjectVerificationTypeInfo object -> of(object.classSymbol());
            case UninitializedVerificationTypeInfo halfBuilt ->
                new SlotType(TypeKind.REFERENCE, null, flow.indexOf(halfBuilt.newTarget()));
            case SimpleVerificationTypeInfo simple ->
                switch (simple) {
                    case INTEGER -> of(CD_int);
                    case FLOAT -> of(CD_float);
                    case LONG -> of(CD_long);
                    case DOUBLE -> of(CD_double);
                    case NULL -> NULL;
                    case TOP, UNINITIALIZED_THIS -> TOP;
                };
        };
    }

    boolean isHalfBuilt() {
        return madeAt >= 0;
    }

    /** Whether there is anything to save: it is not nothing, null or half-built. */
    boolean hasValue() {
        return type != null;
    }

    /** Adds it to a list of slots. */
    void addTo(List<SlotType> slots) {
        slots.add(this);
        if (kind.slotSize() == 2) {
            slots.add(TOP);
        }
    }

    /** Slots as a stack map lists them. */
    static List<VerificationTypeInfo> forStackMap(List<SlotType> slots, IntFunction<Label> labels) {
        var infos = new ArrayList<VerificationTypeInfo>();
        for (int slot = 0;
                slot < slots.size();
                slot += Math.max(1, slots.get(slot).kind.slotSize())) {
            SlotType each = slots.get(slot);
            infos.add(
                    switch (each.kind) {
                        case INT -> SimpleVerificationTypeInfo.INTEGER;
                        case FLOAT -> SimpleVerificationTypeInfo.FLOAT;
                        case LONG -> SimpleVerificationTypeInfo.LONG;
                        case DOUBLE -> SimpleVerificationTypeInfo.DOUBLE;
                        case REFERENCE ->
                            each.isHalfBuilt()
                                    ? UninitializedVerificationTypeInfo.of(labels.apply(each.madeAt))
                                    : each.type == null
                                            ? SimpleVerificationTypeInfo.NULL
                                            : ObjectVerificationTypeInfo.of(each.type);
                        default -> SimpleVerificationTypeInfo.TOP;
                    });
        }
        return infos;
    }
}
