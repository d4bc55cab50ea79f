package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.CD_CallSite;
import static java.lang.constant.ConstantDescs.CD_MethodHandle;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import dev.fourlink.internal.resume.Fallback;
import dev.fourlink.internal.resume.Linker;
import dev.fourlink.internal.resume.Workspace;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodTypeDesc;

/** The names by which woven code calls {@code internal.resume}. */
public final class RuntimeNames {
    public static final ClassDesc WORKSPACE = ClassDesc.of(Workspace.class.getName());
    public static final ClassDesc FALLBACK = ClassDesc.of(Fallback.class.getName());

    static final ClassDesc LINKER = ClassDesc.of(Linker.class.getName());
    private static final MethodTypeDesc SITE = MethodTypeDesc.of(CD_MethodHandle, CD_Object);
    private static final DirectMethodHandleDesc CALL = bootstrap("call");
    private static final DirectMethodHandleDesc LAMBDA = bootstrap("lambda");
    private static final DirectMethodHandleDesc REFERENCE = bootstrap("reference");

    private RuntimeNames() {}

    public static MethodTypeDesc twinType(MethodTypeDesc type) {
        return type.insertParameterTypes(type.parameterCount(), WORKSPACE);
    }

    public static boolean isTwin(MethodTypeDesc type) {
        return type.parameterCount() > 0 && type.parameterList().getLast().equals(WORKSPACE);
    }

    /** The call that a call of a twin stands for. */
    public static Call originalOf(Call twin) {
        int count = twin.type().parameterCount();
        return new Call(
                twin.opcode(),
                twin.owner(),
                twin.name(),
                twin.type().dropParameterTypes(count - 1, count),
                twin.onInterface());
    }

    /** Whether it is one of the workspace's own pauses, whose twins are written by hand. */
    static boolean isPause(Call call) {
        return call.owner().equals(WORKSPACE)
                && call.name().startsWith("pause")
                && call.type().parameterCount() == 0;
    }

    /** Takes the receiver, or a null if the call is not virtual, and leaves the twin or a null. */
    static void link(CodeBuilder code, Call call, boolean wantsTwin) {
        int flags = (call.isVirtual() ? Linker.VIRTUAL : 0) | (wantsTwin ? 0 : Linker.NO_TWIN);
        code.invokedynamic(site(CALL, call, flags));
    }

    /** Says that the method reference on the stack makes this call unchecked. */
    static void noteReference(CodeBuilder code, Call call) {
        code.dup().invokedynamic(site(REFERENCE, call, 0)).pop();
    }

    /** Says that the lambda on the stack has this body. */
    static void noteLambda(CodeBuilder code, Call body) {
        code.dup()
                .invokedynamic(DynamicCallSiteDesc.of(
                        LAMBDA, "lambda", SITE, 0, body.name(), body.type().descriptorString()))
                .pop();
    }

    static void takeThread(CodeBuilder code, String reason) {
        code.loadConstant(reason).invokestatic(FALLBACK, "takeThread", MethodTypeDesc.of(CD_void, CD_String));
    }

    private static DynamicCallSiteDesc site(DirectMethodHandleDesc bootstrap, Call call, int flags) {
        return DynamicCallSiteDesc.of(
                bootstrap,
                call.name().equals(INIT_NAME) ? "new" : call.name(),
                SITE,
                flags,
                call.ownerName().replace('/', '.'),
                call.type().descriptorString());
    }

    private static DirectMethodHandleDesc bootstrap(String name) {
        return ConstantDescs.ofCallsiteBootstrap(LINKER, name, CD_CallSite, CD_int, CD_String, CD_String);
    }
}
