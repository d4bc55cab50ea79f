package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.reflect.UserFrames;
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
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Rewrites one of a program's classes, as {@link CallSites} says. No change outlasts its instruction, so the class
 * keeps its own stack maps. A method reference to such a call gets a private method that makes it.
 */
public final class ProgramRewriter {
    private static final ClassFile FILES = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);
    private static final ClassDesc LAMBDAS = ClassDesc.of("java.lang.invoke.LambdaMetafactory");
    private static final int BRIDGE_FLAGS = ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC | ClassFile.ACC_SYNTHETIC;

    /** Who loads the class. */
    public enum Mode {
        LAUNCHER,
        LAUNCHER_WITH_REAL_CLOCKS,
        AGENT
    }

    private record Bridge(String name, MethodTypeDesc type, CallSites.Replacement body) {}

    private final ClassModel model;
    private final CallSites sites;
    private final boolean observed;
    private final List<Bridge> bridges = new ArrayList<>();

    private ProgramRewriter(ClassModel model, Mode mode, boolean observed) {
        this.model = model;
        this.observed = observed;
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
                model, ((ClassTransform) this::copy).andThen(ClassTransform.endHandler(this::addBridges)));
    }

    private boolean isAffected(MethodModel method) {
        return method.code().stream()
                .anyMatch(body -> locksOnEntry(method)
                        || body.elementStream().anyMatch(element -> switch (element) {
                            case InvokeInstruction call -> sites.replacement(callOf(call)) != null;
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
        if (locksOnEntry(method)) {
            CallSites.tellOfLock(method.flags().has(AccessFlag.STATIC) ? code.ldc(model.thisClass()) : code.aload(0));
        }
        for (CodeElement element : body) {
            CallSites.Replacement replacement =
                    element instanceof InvokeInstruction call ? sites.replacement(callOf(call)) : null;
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
        CallSites.Call call = referredTo(site).orElse(null);
        CallSites.Replacement body = call == null ? null : sites.replacement(call);
        if (call == null || body == null) {
            return false;
        }
        MethodTypeDesc captured = site.typeSymbol();
        MethodTypeDesc type = !call.hasReceiver()
                ? call.type()
                : call.type()
                        .insertParameterTypes(
                                0, captured.parameterCount() > 0 ? captured.parameterType(0) : call.owner());
        var bridge = new Bridge("fourlink$call$" + bridges.size(), type, body);
        bridges.add(bridge);
        ConstantDesc[] arguments = site.bootstrapArgs().toArray(ConstantDesc[]::new);
        arguments[1] = MethodHandleDesc.ofMethod(
                model.flags().has(AccessFlag.INTERFACE)
                        ? DirectMethodHandleDesc.Kind.INTERFACE_STATIC
                        : DirectMethodHandleDesc.Kind.STATIC,
                model.thisClass().asSymbol(),
                bridge.name,
                type);
        code.invokedynamic(
                DynamicCallSiteDesc.of(site.bootstrapMethod(), site.name().stringValue(), captured, arguments));
        return true;
    }

    private void addBridges(ClassBuilder type) {
        for (Bridge bridge : bridges) {
            type.withMethodBody(bridge.name, bridge.type, BRIDGE_FLAGS, code -> {
                int count = bridge.type.parameterCount();
                for (int i = 0; i < count; i++) {
                    code.loadLocal(TypeKind.from(bridge.type.parameterType(i)), code.parameterSlot(i));
                }
                bridge.body.write(code, 2 * count);
                code.return_(TypeKind.from(bridge.type.returnType()));
            });
        }
    }

    private static CallSites.Call callOf(InvokeInstruction call) {
        return new CallSites.Call(
                call.opcode(),
                call.owner().asSymbol(),
                call.name().stringValue(),
                call.typeSymbol(),
                call.isInterface());
    }

    /**
     * The call that a method reference stands for. One that can be serialized names its method, and so is left alone.
     */
    private static Optional<CallSites.Call> referredTo(InvokeDynamicInstruction site) {
        if (!site.bootstrapMethod().owner().equals(LAMBDAS)
                || !site.bootstrapMethod().methodName().equals("metafactory")
                || !(site.bootstrapArgs().get(1) instanceof DirectMethodHandleDesc target)) {
            return Optional.empty();
        }
        Opcode opcode = switch (target.kind()) {
            case STATIC, INTERFACE_STATIC -> Opcode.INVOKESTATIC;
            case VIRTUAL -> Opcode.INVOKEVIRTUAL;
            case INTERFACE_VIRTUAL -> Opcode.INVOKEINTERFACE;
            default -> null;
        };
        return Optional.ofNullable(opcode)
                .map(kind -> new CallSites.Call(
                        kind,
                        target.owner(),
                        target.methodName(),
                        MethodTypeDesc.ofDescriptor(target.lookupDescriptor()),
                        target.isOwnerInterface()));
    }
}
