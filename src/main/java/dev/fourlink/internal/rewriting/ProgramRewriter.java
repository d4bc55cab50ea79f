package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.weave.Call;
import dev.fourlink.internal.weave.ReferenceBridges;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.reflect.AccessFlag;
import java.util.Optional;

/**
 * Rewrites one of a program's classes, as {@link CallSites} says. No change outlasts its instruction, so the class
 * keeps its own stack maps. A method reference to such a call gets a private method that makes it.
 */
public final class ProgramRewriter {
    private static final ClassFile FILES = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);

    /** Who rewrites the class. */
    public enum Mode {
        LAUNCHER,
        LAUNCHER_WITH_REAL_CLOCKS,
        AGENT,
        BUILD_STEP
    }

    private final ClassModel model;
    private final CallSites sites;
    private final boolean observed;
    private final ReferenceBridges bridges;

    private ProgramRewriter(ClassModel model, Mode mode, boolean observed) {
        this.model = model;
        this.observed = observed;
        bridges = new ReferenceBridges(model, "fourlink$call$");
        sites = new CallSites(mode, model, observed);
    }

    /** Returns the same array if nothing needs changing. */
    public static byte[] rewrite(byte[] code, Mode mode) {
        ClassModel model = FILES.parse(code);
        // A language's runtime has queues and locks for its own upkeep.
        boolean observed =
                !UserFrames.isLanguageRuntime(model.thisClass().asInternalName().replace('/', '.'));
        try {
            return new ProgramRewriter(model, mode, observed).rewrite(code);
        } catch (IllegalArgumentException tooLarge) {
            return new ProgramRewriter(model, mode, false).rewrite(code);
        }
    }

    private byte[] rewrite(byte[] code) {
        if (model.methods().stream().noneMatch(this::isAffected)) {
            return code;
        }
        return FILES.transformClass(
                model, ((ClassTransform) this::copy).andThen(ClassTransform.endHandler(bridges::addTo)));
    }

    private boolean isAffected(MethodModel method) {
        return method.code().stream()
                .anyMatch(body -> locksOnEntry(method)
                        || body.elementStream().anyMatch(element -> switch (element) {
                            case InvokeInstruction call -> sites.replacement(Call.of(call)) != null;
                            case InvokeDynamicInstruction site ->
                                referredTo(site).map(sites::replacement).isPresent();
                            case MonitorInstruction _ -> observed;
                            default -> false;
                        }));
    }

    private boolean locksOnEntry(MethodModel method) {
        return observed
                && method.flags().has(AccessFlag.SYNCHRONIZED)
                && (!method.flags().has(AccessFlag.STATIC) || model.majorVersion() >= ClassFile.JAVA_5_VERSION);
    }

    private void copy(ClassBuilder type, ClassElement member) {
        if (member instanceof MethodModel method && isAffected(method)) {
            type.transformMethod(method, (builder, part) -> {
                if (part instanceof CodeAttribute body) {
                    builder.withCode(code -> copy(method, body, code));
                } else {
                    builder.with(part);
                }
            });
        } else {
            type.with(member);
        }
    }

    private void copy(MethodModel method, CodeAttribute body, CodeBuilder code) {
        sites.draws.enter(method.methodName().stringValue());
        if (locksOnEntry(method)) {
            CallSites.tellOfLock(method.flags().has(AccessFlag.STATIC) ? code.ldc(model.thisClass()) : code.aload(0));
        }
        for (CodeElement element : body) {
            CallSites.Replacement replacement =
                    element instanceof InvokeInstruction call ? sites.replacement(Call.of(call)) : null;
            if (replacement != null) {
                replacement.write(code, body.maxLocals());
            } else if (!(element instanceof InvokeDynamicInstruction site && bridged(site, code))) {
                if (observed
                        && element instanceof MonitorInstruction monitor
                        && monitor.opcode() == Opcode.MONITORENTER) {
                    CallSites.tellOfLock(code.dup());
                }
                code.with(element);
            }
        }
        body.findAttribute(Attributes.stackMapTable()).ifPresent(code::with);
    }

    /** Writes a method reference anew if it needs a bridge, and says whether it did. */
    private boolean bridged(InvokeDynamicInstruction site, CodeBuilder code) {
        Call call = referredTo(site).orElse(null);
        CallSites.Replacement body = call == null ? null : sites.replacement(call);
        if (call == null || body == null) {
            return false;
        }
        bridges.write(site, call, body::write, code);
        return true;
    }

    private static Optional<Call> referredTo(InvokeDynamicInstruction site) {
        return ReferenceBridges.callOf(site).filter(call -> call.opcode() != Opcode.INVOKESPECIAL);
    }
}
