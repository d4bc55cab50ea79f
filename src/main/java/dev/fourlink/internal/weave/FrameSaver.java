package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.fourlink.internal.resume.Workspace;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.StackInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;

/** Writes the code that moves one twin's frame to the workspace and back. */
final class FrameSaver {
    private final ClassPlan owner;
    private final TwinPlan plan;
    private final CodeBuilder code;
    private final int workspace;
    private final int receiver;

    /** The numbers are those of the variables that hold the workspace and a call's receiver. */
    FrameSaver(ClassPlan owner, TwinPlan plan, CodeBuilder code, int workspace, int receiver) {
        this.owner = owner;
        this.plan = plan;
        this.code = code;
        this.workspace = workspace;
        this.receiver = receiver;
    }

    /** Saves the call's receiver, then the stack from its top, and then the variables from the last. */
    void save(int number, TwinPlan.Site site) {
        List<SlotType> locals = plan.types.before(site.index()).locals();
        var values = new ArrayList<>(site.beneath());
        site.saved().stream().forEach(slot -> values.add(locals.get(slot)));
        values.removeIf(value -> !value.hasValue());
        int objects = (int) values.stream()
                .filter(value -> value.kind() == TypeKind.REFERENCE)
                .count();
        long header = Workspace.header(
                number,
                plan.flow.lines[site.index()],
                objects + (site.receiver() == null ? 1 : 2),
                values.size() - objects + 1);
        call("reserve", code.loadConstant(header), CD_long);
        if (site.receiver() != null) {
            call("save", code.aload(receiver), CD_Object);
        }
        for (SlotType value : site.beneath().reversed()) {
            if (value.hasValue()) {
                call("save", code, value.kind().upperBound());
            } else {
                discard(value.kind());
            }
        }
        for (int slot = site.saved().length() - 1;
                slot >= 0;
                slot = site.saved().previousSetBit(slot - 1)) {
            TypeKind kind = locals.get(slot).kind();
            call("save", code.loadLocal(kind, slot), kind.upperBound());
        }
        call("endFrame", code.loadConstant(owner.frameName(plan.method)).loadConstant(header), CD_String, CD_long);
    }

    /**
     * Undoes {@link #save}. A variable that was not worth saving gets a zero or a null, as the stack map still lists
     * it.
     */
    void restore(TwinPlan.Site site) {
        List<SlotType> locals = plan.types.before(site.index()).locals();
        for (int slot = plan.keepsReceiver ? 1 : 0; slot < locals.size(); slot++) {
            SlotType local = locals.get(slot);
            if (local.kind() != TypeKind.VOID) {
                if (site.saved().get(slot)) {
                    restore(local);
                } else {
                    pushNothing(local.kind());
                }
                code.storeLocal(local.kind(), slot);
            }
        }
        site.beneath().forEach(this::restore);
        if (site.receiver() != null) {
            restore(site.receiver());
        }
    }

    void cast(ClassDesc type) {
        if (owner.classes.needsCast(type)) {
            code.checkcast(type);
        }
    }

    void discard(TypeKind kind) {
        if (kind != TypeKind.VOID) {
            code.with(StackInstruction.of(kind.slotSize() == 2 ? Opcode.POP2 : Opcode.POP));
        }
    }

    void pushNothing(TypeKind kind) {
        switch (kind) {
            case VOID -> {}
            case REFERENCE -> code.aconst_null();
            case LONG -> code.lconst_0();
            case FLOAT -> code.fconst_0();
            case DOUBLE -> code.dconst_0();
            default -> code.iconst_0();
        }
    }

    void returnNothing() {
        TypeKind result = TypeKind.from(plan.method.methodTypeSymbol().returnType());
        pushNothing(result);
        code.return_(result);
    }

    private void restore(SlotType value) {
        ClassDesc type = value.type();
        if (type == null) {
            pushNothing(value.kind());
            return;
        }
        String method = switch (value.kind()) {
            case REFERENCE -> "restoreObject";
            case LONG -> "restoreLong";
            case FLOAT -> "restoreFloat";
            case DOUBLE -> "restoreDouble";
            default -> "restoreInt";
        };
        code.aload(workspace)
                .invokevirtual(
                        RuntimeNames.WORKSPACE,
                        method,
                        MethodTypeDesc.of(value.kind().upperBound()));
        if (value.kind() == TypeKind.REFERENCE) {
            cast(type);
        }
    }

    /** Calls one of the workspace's static methods, whose other arguments are on the stack. */
    private void call(String method, CodeBuilder withArguments, ClassDesc... parameters) {
        withArguments
                .aload(workspace)
                .invokestatic(
                        RuntimeNames.WORKSPACE, method, RuntimeNames.twinType(MethodTypeDesc.of(CD_void, parameters)));
    }
}
