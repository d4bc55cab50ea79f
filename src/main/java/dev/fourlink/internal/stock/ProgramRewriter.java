package dev.fourlink.internal.stock;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;

/** Sends a program's sleeps, spins and exits to {@link PlainProgram}. */
public final class ProgramRewriter {
    private static final ClassDesc STAND_INS = ClassDesc.of(PlainProgram.class.getName());

    private ProgramRewriter() {}

    public static byte[] rewrite(byte[] code) {
        // The changes leave every frame as it was, so the class keeps its own stack maps.
        ClassFile files = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);
        ClassModel model = files.parse(code);
        boolean affected = false;
        for (PoolEntry entry : model.constantPool()) {
            affected |= entry instanceof MemberRefEntry member
                    && List.of("sleep", "yield", "onSpinWait", "exit", "halt", "setDaemon")
                            .contains(member.name().stringValue());
        }
        return !affected
                ? code
                : files.transformClass(model, ClassTransform.transformingMethods((method, part) -> {
                    if (part instanceof CodeModel body) {
                        method.withCode(builder -> {
                            body.forEach(element -> redirect(element, builder, model));
                            body.findAttribute(Attributes.stackMapTable()).ifPresent(builder::with);
                        });
                    } else {
                        method.with(part);
                    }
                }));
    }

    /** The method that is called, as {@code owner.name}. A subclass of Thread names itself as the owner of the statics that it inherits. */
    private static String callee(InvokeInstruction call, ClassModel caller) {
        boolean inherited = call.owner().equals(caller.thisClass())
                && caller.superclass()
                        .filter(parent -> parent.name().equalsString("java/lang/Thread"))
                        .isPresent()
                && caller.methods().stream()
                        .noneMatch(own -> own.methodName().equals(call.name())
                                && own.methodType().equals(call.type()));
        return (inherited ? "java/lang/Thread" : call.owner().asInternalName()) + "."
                + call.name().stringValue();
    }

    private static void redirect(CodeElement element, CodeBuilder code, ClassModel caller) {
        if (element instanceof InvokeInstruction call) {
            String method = callee(call, caller);
            if (List.of("java/lang/Thread.yield", "java/lang/Thread.onSpinWait").contains(method)) {
                code.invokestatic(STAND_INS, "spin", call.typeSymbol());
                return;
            }
            if (call.opcode() == Opcode.INVOKESTATIC
                    && List.of("java/lang/Thread.sleep", "java/lang/System.exit")
                            .contains(method)) {
                code.invokestatic(STAND_INS, call.name().stringValue(), call.typeSymbol());
                return;
            }
            if (List.of("java/util/concurrent/TimeUnit.sleep", "java/lang/Runtime.exit", "java/lang/Runtime.halt")
                    .contains(method)) {
                code.invokestatic(
                        STAND_INS,
                        method.endsWith(".sleep") ? "sleep" : "exit",
                        call.typeSymbol().insertParameterTypes(0, call.owner().asSymbol()));
                return;
            }
            if (call.opcode() == Opcode.INVOKEVIRTUAL
                    && method.endsWith(".setDaemon")
                    && call.type().equalsString("(Z)V")) {
                code.dup2().invokestatic(STAND_INS, "noteDaemon", MethodTypeDesc.of(CD_void, CD_Object, CD_boolean));
            }
        }
        code.with(element);
    }
}
