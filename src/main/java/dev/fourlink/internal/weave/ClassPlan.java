package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.fourlink.internal.resume.Fallback;
import dev.fourlink.internal.resume.Workspace;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which of one class's methods get twins, and which of its instructions get checks. */
final class ClassPlan {
    final ClassDesc type;
    final ClassSource classes;
    final CallPolicy policy;

    /** By name and descriptor, in the class's order. */
    final Map<String, TwinPlan> twins = new LinkedHashMap<>();

    private final ClassModel model;
    private final Map<String, MethodModel> methods = new LinkedHashMap<>();
    private final Map<String, Boolean> iteratesCollections = new HashMap<>();
    private Set<String> waiting = new HashSet<>();

    ClassPlan(ClassModel model, ClassSource classes, CallPolicy policy) {
        this.model = model;
        this.classes = classes;
        this.policy = policy;
        type = model.thisClass().asSymbol();
        model.methods().forEach(method -> methods.put(Call.selectorOf(method), method));
    }

    /** A method gets a twin if it may wait. One that only calls such methods of its own class as do not, gets none. */
    void planTwins() {
        var calls = new HashMap<String, List<Call>>();
        methods.forEach((selector, method) -> {
            if (canHaveTwin(method)) {
                calls.put(selector, Call.pausableIn(method));
            }
        });
        do {
            waiting = new HashSet<>();
            for (int known = -1; known < waiting.size(); ) {
                known = waiting.size();
                calls.forEach((selector, made) -> {
                    if (!waiting.contains(selector) && made.stream().anyMatch(this::mayWait)) {
                        waiting.add(selector);
                    }
                });
            }
            twins.clear();
            methods.forEach((selector, method) -> {
                if (waiting.contains(selector)) {
                    twins.put(
                            selector,
                            new TwinPlan(
                                    type, method, classes, call -> mayWait(call) && !isPlainIteration(method, call)));
                }
            });
        } while (calls.keySet().removeIf(this::isHopeless));
    }

    /**
     * Whether a method reference needs a method of its own, in which its call can pause or be checked. So does one
     * whose receiver is an argument, as arguments are not saved.
     */
    boolean needsBridge(Call call, boolean captures) {
        if (call.opcode() == Opcode.INVOKESPECIAL) {
            return false;
        }
        return boundMethod(call) != null
                ? call.hasReceiver() && !captures
                : policy.mayWait(call) || policy.check(call) != CallPolicy.Check.NONE;
    }

    /** Whether the call can go straight to a twin, without the linker. */
    boolean hasKnownTwin(Call call) {
        return RuntimeNames.isPause(call)
                || (boundMethod(call) == null ? policy.hasOpenTwin(call) : twins.containsKey(call.selector()));
    }

    /** Whether nothing can override the method, which is one of this class's. */
    private boolean isFinal(MethodModel method) {
        return model.flags().has(AccessFlag.FINAL) || Call.isBound(method);
    }

    /** Whether other classes may call the method's twin directly. It then is public. */
    boolean opensTwin(MethodModel method) {
        return policy.opensTwinsOf(type) && isFinal(method) && !method.flags().has(AccessFlag.PRIVATE);
    }

    String frameName(MethodModel method) {
        return Workspace.methodName(
                model.thisClass().asInternalName().replace('/', '.'),
                method.methodName().stringValue(),
                model.findAttribute(Attributes.sourceFile())
                        .map(source -> source.sourceFile().stringValue())
                        .orElse(""));
    }

    /** Whether {@link #writeChecked} would add anything. */
    boolean changes(MethodModel method, Instruction instruction) {
        return check(method, instruction) != CallPolicy.Check.NONE
                || lambdaWithTwin(instruction) != null
                || uncheckedReference(instruction) != null;
    }

    /**
     * Writes an instruction at which the method cannot pause. It adds no branch. Variables from {@code spare} on are
     * free.
     */
    void writeChecked(MethodModel method, Instruction instruction, CodeBuilder code, int spare) {
        CallPolicy.Check check = check(method, instruction);
        Call call = instruction instanceof InvokeInstruction invoke ? Call.of(invoke) : null;
        if (check == CallPolicy.Check.MONITOR) {
            code.invokestatic(RuntimeNames.FALLBACK, "locks", MTD_void);
        } else if (check == CallPolicy.Check.TAKE_THREAD) {
            RuntimeNames.takeThread(
                    code, call == null ? "makes a dynamic call" : Fallback.calling(call.ownerName(), call.name()));
        } else if (call != null && check != CallPolicy.Check.NONE) {
            checkReceiver(call, check, code, spare);
        }
        code.with(instruction);
        Call body = lambdaWithTwin(instruction);
        if (body != null) {
            RuntimeNames.noteLambda(code, body);
        }
        Call referred = uncheckedReference(instruction);
        if (referred != null) {
            RuntimeNames.noteReference(code, referred);
        }
    }

    private static void checkReceiver(Call call, CallPolicy.Check check, CodeBuilder code, int spare) {
        if (!call.isVirtual()) {
            RuntimeNames.link(code.aconst_null(), call, false);
            code.pop();
            return;
        }
        call.storeArguments(code, spare);
        if (check == CallPolicy.Check.PRINT) {
            code.dup().invokestatic(RuntimeNames.FALLBACK, "prints", MethodTypeDesc.of(CD_void, CD_Object));
        } else {
            RuntimeNames.link(code.dup(), call, false);
            code.pop();
        }
        call.loadArguments(code, spare);
    }

    /** JCSP's constructors make threads that a run never starts, and JaCoCo's probes call its own runtime. */
    private CallPolicy.Check check(MethodModel method, Instruction instruction) {
        String name = method.methodName().stringValue();
        if (name.startsWith("$jacoco") || (policy.isPlumbing() && name.startsWith("<"))) {
            return CallPolicy.Check.NONE;
        }
        CallPolicy.Check monitor = policy.checksMonitors() ? CallPolicy.Check.MONITOR : CallPolicy.Check.NONE;
        return switch (instruction) {
            case InvokeInstruction invoke -> {
                Call call = Call.of(invoke);
                MethodModel callee = boundMethod(call);
                if (isPlainIteration(method, call) || isManagersPriority(call)) {
                    yield CallPolicy.Check.NONE;
                }
                yield callee == null
                        ? policy.check(call)
                        : callee.flags().has(AccessFlag.SYNCHRONIZED) ? monitor : CallPolicy.Check.NONE;
            }
            case InvokeDynamicInstruction site ->
                site.bootstrapMethod().owner().descriptorString().startsWith("Ljava/lang/")
                                || site.bootstrapMethod().owner().equals(RuntimeNames.LINKER)
                        ? CallPolicy.Check.NONE
                        : CallPolicy.Check.TAKE_THREAD;
            default -> instruction.opcode() == Opcode.MONITORENTER ? monitor : CallPolicy.Check.NONE;
        };
    }

    /** A {@code ProcessManager} keeps its priority in a thread of its own, which a run never starts. */
    private boolean isManagersPriority(Call call) {
        return policy.isPlumbing()
                && type.displayName().equals("ProcessManager")
                && call.name().matches("[gs]etPriority");
    }

    private @Nullable Call lambdaWithTwin(Instruction instruction) {
        return instruction instanceof InvokeDynamicInstruction site
                ? ReferenceBridges.callOf(site)
                        .filter(body -> body.owner().equals(type)
                                && hasKnownTwin(body)
                                && (!body.hasReceiver() || site.typeSymbol().parameterCount() > 0))
                        .orElse(null)
                : null;
    }

    /** A bridge, where the reference has one, has a twin or does the check itself. */
    private @Nullable Call uncheckedReference(Instruction instruction) {
        return instruction instanceof InvokeDynamicInstruction site
                ? ReferenceBridges.anyCallOf(site)
                        .filter(call -> !call.owner().equals(type)
                                && (policy.check(call) == CallPolicy.Check.LINK
                                        || policy.check(call) == CallPolicy.Check.TAKE_THREAD))
                        .orElse(null)
                : null;
    }

    private boolean mayWait(Call call) {
        return boundMethod(call) == null ? policy.mayWait(call) : waiting.contains(call.selector());
    }

    /** The method of this class that the call surely runs, if there is one. */
    private @Nullable MethodModel boundMethod(Call call) {
        MethodModel method = call.owner().equals(type) ? methods.get(call.selector()) : null;
        boolean bound = method != null && method.code().isPresent() && (!call.isVirtual() || isFinal(method));
        return bound ? method : null;
    }

    private boolean isPlainIteration(MethodModel method, Call call) {
        return call.isOfIterator()
                && iteratesCollections.computeIfAbsent(
                        Call.selectorOf(method),
                        _ -> Call.pausableIn(method).stream().noneMatch(Call::isOfIterator));
    }

    private boolean isHopeless(String selector) {
        TwinPlan twin = twins.get(selector);
        return twin != null && (twin.sites.isEmpty() || !twin.fits());
    }

    /** Some of JCSP's plugs hold their own monitor for as long as they run, although nothing else uses it. */
    private boolean isPlugsBody(String method) {
        return method.equals("run") && type.packageName().startsWith("org.jcsp.plugNplay");
    }

    private boolean canHaveTwin(MethodModel method) {
        String name = method.methodName().stringValue();
        return method.code().isPresent()
                && !name.startsWith("<")
                && !name.startsWith("$jacoco")
                && (!method.flags().has(AccessFlag.SYNCHRONIZED) || isPlugsBody(name))
                && !methods.containsKey(
                        name + RuntimeNames.twinType(method.methodTypeSymbol()).descriptorString());
    }
}
