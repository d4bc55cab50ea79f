package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.fourlink.internal.resume.Workspace;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.StackInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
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

    /** Where one frame's values lie, in the order in which they are saved. */
    private static final class Layout {
        private int objects = Workspace.FIRST_DEPTH;
        private int words = Workspace.FIRST_DEPTH;

        /** The depth of the next value to save. */
        int add(TypeKind kind) {
            return kind == TypeKind.REFERENCE ? objects++ : words++;
        }

        /** The depth of the next value to restore. */
        int remove(TypeKind kind) {
            return kind == TypeKind.REFERENCE ? --objects : --words;
        }
    }

    /** Saves the call's receiver, then the stack from its top, and then the variables from the last. */
    void save(int number, TwinPlan.Site site) {
        List<SlotType> locals = plan.types.before(site.index()).locals();
        code.loadConstant(owner.frameName(plan.method)).loadConstant(header(number, site));
        call("pushFrame", CD_String, CD_long);
        var layout = new Layout();
        if (site.receiver() != null) {
            code.aload(receiver);
            save(TypeKind.REFERENCE, layout);
        }
        for (SlotType value : site.beneath().reversed()) {
            if (value.hasValue()) {
                save(value.kind(), layout);
            } else {
                discard(value.kind());
            }
        }
        for (int slot = site.saved().length() - 1;
                slot >= 0;
                slot = site.saved().previousSetBit(slot - 1)) {
            code.loadLocal(locals.get(slot).kind(), slot);
            save(locals.get(slot).kind(), layout);
        }
    }

    /**
     * Undoes {@link #save}. A variable that was not worth saving gets a zero or a null, as the stack map still lists
     * it.
     */
    void restore(int number, TwinPlan.Site site) {
        List<SlotType> locals = plan.types.before(site.index()).locals();
        Layout layout = filled(site);
        for (int slot = plan.keepsReceiver ? 1 : 0; slot < locals.size(); slot++) {
            SlotType local = locals.get(slot);
            if (local.kind() != TypeKind.VOID) {
                if (site.saved().get(slot)) {
                    restore(local, layout);
                } else {
                    pushNothing(local.kind());
                }
                code.storeLocal(local.kind(), slot);
            }
        }
        site.beneath().forEach(value -> restore(value, layout));
        if (site.receiver() != null) {
            restore(site.receiver(), layout);
        }
        code.loadConstant(header(number, site));
        call("popFrame", CD_long);
    }

    private long header(int number, TwinPlan.Site site) {
        Layout layout = filled(site);
        return Workspace.header(number, plan.flow.lines[site.index()], layout.objects - 1, layout.words - 1);
    }

    private Layout filled(TwinPlan.Site site) {
        List<SlotType> locals = plan.types.before(site.index()).locals();
        var layout = new Layout();
        if (site.receiver() != null) {
            layout.add(TypeKind.REFERENCE);
        }
        site.beneath().stream().filter(SlotType::hasValue).forEach(value -> layout.add(value.kind()));
        site.saved().stream().forEach(slot -> layout.add(locals.get(slot).kind()));
        return layout;
    }

    private void save(TypeKind kind, Layout layout) {
        code.loadConstant(layout.add(kind));
        call("save", kind.upperBound(), CD_int);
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

    private void restore(SlotType value, Layout layout) {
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
                .loadConstant(layout.remove(value.kind()))
                .invokevirtual(
                        RuntimeNames.WORKSPACE,
                        method,
                        MethodTypeDesc.of(value.kind().upperBound(), CD_int));
        if (value.kind() == TypeKind.REFERENCE) {
            cast(type);
        }
    }

    /** Calls one of the workspace's static methods, whose other arguments are on the stack. */
    private void call(String method, ClassDesc... parameters) {
        code.aload(workspace)
                .invokestatic(
                        RuntimeNames.WORKSPACE, method, RuntimeNames.twinType(MethodTypeDesc.of(CD_void, parameters)));
    }
}
