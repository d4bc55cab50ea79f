package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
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
import java.util.function.ObjIntConsumer;

/** Turns some of one class's method references into references to private methods, in which the call can be seen. */
public final class ReferenceBridges {
    private static final ClassDesc LAMBDAS = ClassDesc.of("java.lang.invoke.LambdaMetafactory");
    private static final int FLAGS = ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC | ClassFile.ACC_SYNTHETIC;

    private record Bridge(String name, MethodTypeDesc type, ObjIntConsumer<CodeBuilder> body) {}

    private final ClassModel model;
    private final String prefix;
    private final List<Bridge> bridges = new ArrayList<>();

    /** The methods' names begin with the prefix. */
    public ReferenceBridges(ClassModel model, String prefix) {
        this.model = model;
        this.prefix = prefix;
    }

    /**
     * The call that a lambda or a method reference makes. One that can be serialized names its method, and is left
     * alone.
     */
    public static Optional<Call> callOf(InvokeDynamicInstruction site) {
        return anyCallOf(site)
                .filter(call -> site.bootstrapMethod().methodName().equals("metafactory")
                        && !call.name().equals(INIT_NAME));
    }

    /** The same, but also for one that is serializable or refers to a constructor. */
    public static Optional<Call> anyCallOf(InvokeDynamicInstruction site) {
        if (!site.bootstrapMethod().owner().equals(LAMBDAS)
                || !(site.bootstrapArgs().get(1) instanceof DirectMethodHandleDesc target)) {
            return Optional.empty();
        }
        Opcode opcode = switch (target.kind()) {
            case STATIC, INTERFACE_STATIC -> Opcode.INVOKESTATIC;
            case VIRTUAL -> Opcode.INVOKEVIRTUAL;
            case INTERFACE_VIRTUAL -> Opcode.INVOKEINTERFACE;
            case SPECIAL, INTERFACE_SPECIAL, CONSTRUCTOR -> Opcode.INVOKESPECIAL;
            default -> null;
        };
        return Optional.ofNullable(opcode)
                .map(kind -> new Call(
                        kind,
                        target.owner(),
                        target.methodName(),
                        MethodTypeDesc.ofDescriptor(target.lookupDescriptor()),
                        target.isOwnerInterface()));
    }

    /**
     * Writes the reference anew. The body finds the call's operands on the stack, and is told the first free local
     * variable.
     */
    public void write(InvokeDynamicInstruction site, Call call, ObjIntConsumer<CodeBuilder> body, CodeBuilder code) {
        Call bridge = add(site, call, body);
        ConstantDesc[] arguments = site.bootstrapArgs().toArray(ConstantDesc[]::new);
        arguments[1] = MethodHandleDesc.ofMethod(
                bridge.onInterface()
                        ? DirectMethodHandleDesc.Kind.INTERFACE_STATIC
                        : DirectMethodHandleDesc.Kind.STATIC,
                bridge.owner(),
                bridge.name(),
                bridge.type());
        code.invokedynamic(DynamicCallSiteDesc.of(
                site.bootstrapMethod(), site.name().stringValue(), site.typeSymbol(), arguments));
    }

    /** Only adds the method, and returns a call of it. */
    Call add(InvokeDynamicInstruction site, Call call, ObjIntConsumer<CodeBuilder> body) {
        MethodTypeDesc captured = site.typeSymbol();
        MethodTypeDesc type = !call.hasReceiver()
                ? call.type()
                : call.type()
                        .insertParameterTypes(
                                0, captured.parameterCount() > 0 ? captured.parameterType(0) : call.owner());
        var bridge = new Bridge(freeName(), type, body);
        bridges.add(bridge);
        return new Call(
                Opcode.INVOKESTATIC,
                model.thisClass().asSymbol(),
                bridge.name,
                type,
                model.flags().has(AccessFlag.INTERFACE));
    }

    public void addTo(ClassBuilder type) {
        for (Bridge bridge : bridges) {
            type.withMethodBody(bridge.name, bridge.type, FLAGS, code -> {
                int count = bridge.type.parameterCount();
                for (int i = 0; i < count; i++) {
                    code.loadLocal(TypeKind.from(bridge.type.parameterType(i)), code.parameterSlot(i));
                }
                bridge.body.accept(code, 2 * count);
                code.return_(TypeKind.from(bridge.type.returnType()));
            });
        }
    }

    /** A class that a build step has rewritten has some already. */
    private String freeName() {
        long earlier = model.methods().stream()
                .filter(method -> method.methodName().stringValue().startsWith(prefix))
                .count();
        return prefix + (earlier + bridges.size());
    }
}
