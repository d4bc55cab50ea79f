package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.fourlink.internal.resume.Twins;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.reflect.AccessFlag;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/**
 * Weaves one class. Its methods keep their code, and gain only checks that do nothing outside a woven process. All that
 * it adds to a user's class is private, so the class's serial identity is as it was.
 */
public final class Weaver {
    /** A method whose name begins with this stands for a method reference. */
    public static final String BRIDGE = "fourlink$reference$";

    /** Stack maps are copied or written here, as working them out afresh needs every class that the code names. */
    static final ClassFile FILES =
            ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS, ClassFile.ShortJumpsOption.FAIL_ON_SHORT_JUMPS);

    private static final int ADDED = ClassFile.ACC_PRIVATE | ClassFile.ACC_SYNTHETIC;
    private static final int OPEN = ClassFile.ACC_PUBLIC | ClassFile.ACC_SYNTHETIC;

    private Weaver() {}

    /** Weaves a user's class or one of JCSP's. Returns the same array if it has been woven, or cannot be. */
    public static byte[] weave(byte[] code, ClassSource classes) {
        try {
            return weave(
                    code,
                    classes,
                    new ProgramCallPolicy(
                            FILES.parse(code).thisClass().asInternalName().startsWith("org/jcsp/lang/"),
                            classes.waits));
        } catch (IllegalArgumentException tooLargeOrOdd) {
            return code;
        }
    }

    /** Whether any release has woven it. */
    public static boolean isWoven(ClassModel model) {
        return model.methods().stream()
                .anyMatch(method -> method.methodName().stringValue().startsWith(Twins.MARK));
    }

    static byte[] weave(byte[] code, ClassSource classes, CallPolicy policy) {
        ClassModel model = FILES.parse(code);
        boolean old = model.majorVersion() < ClassFile.JAVA_8_VERSION;
        if (isWoven(model)
                || model.isModuleInfo()
                || model.majorVersion() < ClassFile.JAVA_5_VERSION
                || model.flags().has(AccessFlag.ANNOTATION)
                || (old && model.flags().has(AccessFlag.INTERFACE))) {
            return code;
        }
        model = withBridges(old ? upgraded(model, classes) : model, classes, policy);
        var plan = new ClassPlan(model, classes, policy);
        plan.planTwins();
        ClassTransform checks = (type, member) -> {
            if (member instanceof MethodModel method && any(method, instruction -> plan.changes(method, instruction))) {
                rewrite(
                        type,
                        method,
                        (instruction, body) -> plan.writeChecked(method, instruction, body, maxLocals(method)));
            } else {
                type.with(member);
            }
        };
        return FILES.transformClass(model, checks.andThen(ClassTransform.endHandler(type -> addTwins(plan, type))));
    }

    private static void addTwins(ClassPlan plan, ClassBuilder type) {
        for (TwinPlan twin : plan.twins.values()) {
            type.withMethodBody(
                    twin.method.methodName().stringValue(),
                    RuntimeNames.twinType(twin.method.methodTypeSymbol()),
                    (plan.opensTwin(twin.method) ? OPEN : ADDED)
                            | (twin.method.flags().flagsMask() & ClassFile.ACC_STATIC),
                    code -> new TwinWriter(plan, twin, code).write());
        }
        type.withMethodBody(Twins.OWN_MARK, MTD_void, ADDED | ClassFile.ACC_STATIC, CodeBuilder::return_);
    }

    /** JCSP's classes are too old for {@code invokedynamic}, and have no stack maps. */
    private static ClassModel upgraded(ClassModel model, ClassSource classes) {
        ClassFile files = ClassFile.of(
                ClassFile.StackMapsOption.GENERATE_STACK_MAPS,
                ClassFile.ClassHierarchyResolverOption.of(classes.hierarchy()));
        ClassTransform version = (type, member) -> type.with(
                member instanceof ClassFileVersion ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0) : member);
        return FILES.parse(files.transformClass(
                model, version.andThen(ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL))));
    }

    private static ClassModel withBridges(ClassModel model, ClassSource classes, CallPolicy policy) {
        var plan = new ClassPlan(model, classes, policy);
        Function<Instruction, Optional<Call>> bridged = instruction -> instruction
                        instanceof InvokeDynamicInstruction site
                ? ReferenceBridges.callOf(site)
                        .filter(call -> plan.needsBridge(call, site.typeSymbol().parameterCount() > 0))
                : Optional.empty();
        Predicate<MethodModel> affected = method -> !method.methodName().equalsString(CLASS_INIT_NAME)
                && any(method, instruction -> bridged.apply(instruction).isPresent());
        if (model.methods().stream().noneMatch(affected)) {
            return model;
        }
        var bridges = new ReferenceBridges(model, BRIDGE);
        ClassTransform references = (type, member) -> {
            if (member instanceof MethodModel method && affected.test(method)) {
                rewrite(
                        type,
                        method,
                        (instruction, code) -> bridged.apply(instruction)
                                .ifPresentOrElse(
                                        call -> bridge((InvokeDynamicInstruction) instruction, call, bridges, code),
                                        () -> code.with(instruction)));
            } else {
                type.with(member);
            }
        };
        return FILES.parse(FILES.transformClass(model, references.andThen(ClassTransform.endHandler(bridges::addTo))));
    }

    /**
     * A reference into the JDK goes through its bridge, to be checked whoever calls it. Any other keeps its target, and
     * only woven callers use the bridge: a thread that a static initialiser waits for must not come to need that
     * initialiser's class.
     */
    private static void bridge(InvokeDynamicInstruction site, Call call, ReferenceBridges bridges, CodeBuilder code) {
        ObjIntConsumer<CodeBuilder> body = (bridge, _) -> call.write(bridge);
        if (call.ownerName().startsWith("java/")) {
            bridges.write(site, call, body, code);
        } else {
            RuntimeNames.noteLambda(code.with(site), bridges.add(site, call, body));
        }
    }

    /** The change must add no branch, as the method keeps its stack map. */
    private static void rewrite(ClassBuilder type, MethodModel method, BiConsumer<Instruction, CodeBuilder> change) {
        type.transformMethod(method, (builder, part) -> {
            if (part instanceof CodeAttribute body) {
                builder.withCode(code -> {
                    for (CodeElement element : body) {
                        if (element instanceof Instruction instruction) {
                            change.accept(instruction, code);
                        } else {
                            code.with(element);
                        }
                    }
                    body.findAttribute(Attributes.stackMapTable()).ifPresent(code::with);
                });
            } else {
                builder.with(part);
            }
        });
    }

    private static boolean any(MethodModel method, Predicate<Instruction> test) {
        for (CodeElement element : method.code().map(CodeModel::elementList).orElse(List.of())) {
            if (element instanceof Instruction instruction && test.test(instruction)) {
                return true;
            }
        }
        return false;
    }

    private static int maxLocals(MethodModel method) {
        return ((CodeAttribute) method.code().orElseThrow()).maxLocals();
    }
}
