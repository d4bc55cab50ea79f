package dev.fourlink.internal.jcsp;

import static java.lang.constant.ConstantDescs.CD_Object;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives one of JCSP's classes a <em>delegate</em>: a class of ours with methods of the same names and types.
 *
 * <p>Each constructor ends by keeping {@code Delegate.attach(this)} in a new field. Each listed method asks
 * {@code Delegate.of(thatField)} for the delegate, and if there is one, which is only inside a run, calls that in place
 * of its own code. So outside a run JCSP is unchanged. A static method asks {@code Delegate.of(null)}.
 *
 * @param delegate the simple name of the delegate
 * @param replaced the methods that it replaces
 * @param followed the methods that keep their code, and then call the delegate's {@code changed()}
 * @param preceded the methods that call the delegate's {@code changing()} first
 * @param locked the methods that hold a monitor, which gives way to the delegate's {@code lock()} and {@code unlock()}
 */
record DelegatingRewriter(
        String delegate, Set<String> replaced, Set<String> followed, Set<String> preceded, Set<String> locked) {
    /** Private and transient, so that serialization is as it was. */
    static final String FIELD = RunBinding.FIELD;

    private static final MethodTypeDesc NO_ARGUMENTS = MethodTypeDesc.ofDescriptor("()V");

    static DelegatingRewriter replacing(String delegate, String... methods) {
        return new DelegatingRewriter(delegate, Set.of(methods), Set.of(), Set.of(), Set.of());
    }

    static DelegatingRewriter locking(String... methods) {
        return new DelegatingRewriter("MonitorDelegate", Set.of(), Set.of(), Set.of(), Set.of(methods));
    }

    DelegatingRewriter following(String... methods) {
        return new DelegatingRewriter(delegate, replaced, Set.of(methods), preceded, locked);
    }

    DelegatingRewriter preceding(String... methods) {
        return new DelegatingRewriter(delegate, replaced, followed, Set.of(methods), locked);
    }

    byte[] rewrite(byte[] original) {
        ClassModel model = ClassFile.of().parse(original);
        ClassDesc owner = model.thisClass().asSymbol();
        return ClassFile.of().build(owner, type -> {
            model.forEach(element -> {
                if (element instanceof MethodModel method) {
                    copy(method, owner, type);
                } else {
                    type.with(element);
                }
            });
            type.withField(FIELD, CD_Object, ClassFile.ACC_PRIVATE | ClassFile.ACC_TRANSIENT | ClassFile.ACC_SYNTHETIC);
        });
    }

    private void copy(MethodModel method, ClassDesc owner, ClassBuilder type) {
        String name = method.methodName().stringValue();
        boolean instance = (method.flags().flagsMask() & ClassFile.ACC_STATIC) == 0;
        if (name.equals("<init>")) {
            wrap(
                    method,
                    type,
                    _ -> {},
                    code -> code.aload(0)
                            .aload(0)
                            .invokestatic(delegateClass(), "attach", MethodTypeDesc.of(CD_Object, CD_Object))
                            .putfield(owner, FIELD, CD_Object));
        } else if (replaced.contains(name)) {
            wrap(
                    method,
                    type,
                    code -> ifDelegate(
                            code, instance ? owner : null, () -> delegate(code, name, method.methodTypeSymbol())),
                    _ -> {});
        } else if (instance && followed.contains(name)) {
            wrap(
                    method,
                    type,
                    code -> {
                        if (preceded.contains(name)) {
                            call(code, owner, "changing");
                        }
                    },
                    code -> call(code, owner, "changed"));
        } else if (instance && locked.contains(name)) {
            wrap(method, type, code -> call(code, owner, "lock"), code -> call(code, owner, "unlock"));
        } else {
            type.with(method);
        }
    }

    private void wrap(
            MethodModel method, ClassBuilder type, Consumer<CodeBuilder> before, Consumer<CodeBuilder> beforeReturn) {
        int dropped = locked.contains(method.methodName().stringValue()) ? ClassFile.ACC_SYNCHRONIZED : 0;
        type.transformMethod(method, (builder, part) -> {
            if (part instanceof CodeModel body) {
                builder.withFlags(method.flags().flagsMask() & ~dropped).withCode(code -> {
                    before.accept(code);
                    Label start = code.newBoundLabel();
                    for (CodeElement element : body) {
                        if (element instanceof ReturnInstruction) {
                            beforeReturn.accept(code);
                        }
                        if (dropped != 0 && element instanceof MonitorInstruction) {
                            code.pop();
                        } else {
                            code.with(element);
                        }
                    }
                    if (dropped != 0) {
                        Label handler = code.newBoundLabel();
                        beforeReturn.accept(code);
                        code.athrow().exceptionCatchAll(start, handler, handler);
                    }
                });
            } else {
                builder.with(part);
            }
        });
    }

    private void call(CodeBuilder code, ClassDesc owner, String method) {
        ifDelegate(
                code,
                owner,
                () -> code.invokevirtual(delegateClass(), method, NO_ARGUMENTS).aconst_null());
    }

    /** The action finds the delegate on the stack, and either returns or leaves something in its place. */
    private void ifDelegate(CodeBuilder code, @Nullable ClassDesc owner, Runnable action) {
        Label none = code.newLabel();
        (owner == null ? code.aconst_null() : code.aload(0).getfield(owner, FIELD, CD_Object))
                .invokestatic(delegateClass(), "of", MethodTypeDesc.of(delegateClass(), CD_Object))
                .dup()
                .ifnull(none);
        action.run();
        code.labelBinding(none).pop();
    }

    private void delegate(CodeBuilder code, String name, MethodTypeDesc type) {
        for (int i = 0; i < type.parameterCount(); i++) {
            code.loadLocal(TypeKind.from(type.parameterType(i)), code.parameterSlot(i));
        }
        // A delegate cannot override Object's finalize.
        code.invokevirtual(delegateClass(), name.equals("finalize") ? "collected" : name, type)
                .return_(TypeKind.from(type.returnType()));
    }

    private ClassDesc delegateClass() {
        return ClassDesc.of(DelegatingRewriter.class.getPackageName(), delegate);
    }
}
