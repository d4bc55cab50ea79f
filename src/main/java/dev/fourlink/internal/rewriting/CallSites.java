package dev.fourlink.internal.rewriting;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.fourlink.internal.weave.Call;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which of a program's calls the kernel must hear of, and the code that tells it. */
final class CallSites {
    private static final ClassDesc OBSERVED_CALLS = ClassDesc.of(ObservedCalls.class.getName());
    private static final ClassDesc PLAIN_PROGRAM = ClassDesc.of(ProgramLifecycle.class.getName());
    private static final ClassDesc THREAD_CALLS = ClassDesc.of(ThreadCalls.class.getName());
    private static final ClassDesc AGENT_THREAD_CALLS = ClassDesc.of(AgentThreadCalls.class.getName());
    private static final ClassDesc JCSP_PACKAGES = ClassDesc.of(JcspPackages.class.getName());
    private static final MethodTypeDesc OF_OBJECT = MethodTypeDesc.of(CD_void, CD_Object);

    /** Calls, as {@code owner.name}, that say enough by themselves; and what they say. */
    private static final Map<Pattern, String> STEPS = Map.of(
            Pattern.compile("java/lang/Thread(\\.startVirtualThread|\\$Builder[$\\w]*\\.start)"),
            ObservedCalls.STARTS_THREAD,
            Pattern.compile(
                    "java/util/concurrent/(\\w+\\.\\w+Async|CompletableFuture\\.(delayedExecutor|orTimeout|completeOnTimeout)"
                            + "|SubmissionPublisher\\.(submit|offer)|StructuredTaskScope\\.fork|(ForkJoinTask|Recursive\\w+)\\.(fork|invokeAll))"
                            + "|java/util/(Timer\\.schedule\\w*|Arrays\\.parallel\\w+|stream/\\w+\\.parallel)|.*\\.parallelStream"
                            + "|(javax/swing/SwingUtilities|java/awt/EventQueue)\\.invoke\\w+"),
            ObservedCalls.HANDS_OVER,
            Pattern.compile("java/util/concurrent/locks/LockSupport\\.(park|unpark)"),
            "parks or unparks a thread",
            Pattern.compile(
                    "java/(net/\\w*Socket|net/http/HttpClient|nio/channels/(\\w*(Socket|Datagram)Channel|Pipe)|io/Piped\\w+)\\..*"),
            "uses a socket or a pipe",
            Pattern.compile("java/lang/(ProcessBuilder\\.start\\w*|Runtime\\.exec)"),
            "starts another program");

    /** The types through which a queue, a latch, a lock or an executor is called. */
    private static final Pattern SYNCHRONIZER_TYPES = Pattern.compile(
            "java/util/(Queue|Deque|concurrent/(locks/\\w+|\\w*(Queue|Deque|Future|FutureTask|Executor|Service|Pool)"
                    + "|CountDownLatch|CyclicBarrier|Semaphore|Exchanger|Phaser))");

    /** Writes a call's replacement. Local variables from {@code spare} on are free. */
    interface Replacement {
        void write(CodeBuilder code, int spare);
    }

    private final ProgramRewriter.Mode mode;
    private final ClassModel caller;
    private final boolean observed;
    final DrawSites draws;

    /** Unless {@code observed}, calls are only redirected. */
    CallSites(ProgramRewriter.Mode mode, ClassModel caller, boolean observed) {
        this.mode = mode;
        this.caller = caller;
        this.observed = observed;
        draws = new DrawSites(caller);
    }

    static boolean isMonitorMethod(String name) {
        return name.equals("wait") || name.equals("notify") || name.equals("notifyAll");
    }

    /** Tells of the monitor that is on the stack, and takes it off. */
    static void tellOfLock(CodeBuilder code) {
        code.invokestatic(OBSERVED_CALLS, "locks", OF_OBJECT);
    }

    /** Null if the call stays as it is. */
    @Nullable
    Replacement replacement(Call call) {
        String owner = ownerOf(call);
        String callee = owner + "." + call.name();
        Replacement redirected = redirection(callee, call);
        if (redirected != null) {
            return redirected;
        }
        Replacement drawn = observed ? draws.replacement(call) : null;
        if (drawn != null) {
            return drawn;
        }
        if (callee.equals("java/lang/Class.forName")
                && call.type().parameterType(0).equals(CD_String)) {
            return (code, spare) -> {
                var rest = new Call(
                        call.opcode(), call.owner(), call.name(), call.type().dropParameterTypes(0, 1), false);
                rest.storeArguments(code, spare);
                rest.loadArguments(
                        code.invokestatic(JCSP_PACKAGES, "binaryName", MethodTypeDesc.of(CD_String, CD_String)), spare);
                call.write(code);
            };
        }
        Consumer<CodeBuilder> aboutReceiver = call.hasReceiver() ? aboutReceiver(owner, call) : null;
        String action = !observed || !(owner.startsWith("java") || call.name().equals("parallelStream"))
                ? null
                : STEPS.entrySet().stream()
                        .filter(known -> known.getKey().matcher(callee).matches())
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(null);
        if (action != null) {
            return (code, _) -> call.write(code.loadConstant(action)
                    .invokestatic(OBSERVED_CALLS, "does", MethodTypeDesc.of(CD_void, CD_String)));
        }
        if (aboutReceiver != null) {
            return (code, spare) -> {
                call.storeArguments(code, spare);
                aboutReceiver.accept(code.dup());
                call.loadArguments(code, spare);
                call.write(code);
            };
        }
        return mode != ProgramRewriter.Mode.AGENT && call.hasReceiver() && is(call, "setDaemon", "(Z)V")
                ? (code, _) -> call.write(code.dup2()
                        .invokestatic(PLAIN_PROGRAM, "noteDaemon", MethodTypeDesc.of(CD_void, CD_Object, CD_boolean)))
                : null;
    }

    private @Nullable Replacement redirection(String callee, Call call) {
        boolean agent = mode == ProgramRewriter.Mode.AGENT || mode == ProgramRewriter.Mode.BUILD_STEP;
        ClassDesc threadCalls = agent ? AGENT_THREAD_CALLS : THREAD_CALLS;
        return switch (callee) {
            case "java/lang/Thread.sleep", "java/util/concurrent/TimeUnit.sleep" -> to(threadCalls, "sleep", call);
            case "java/lang/Thread.yield" -> to(threadCalls, agent ? "yieldNow" : "spin", call);
            case "java/lang/Thread.onSpinWait" -> to(threadCalls, agent ? "onSpinWait" : "spin", call);
            case "java/lang/System.currentTimeMillis", "java/lang/System.nanoTime" ->
                mode == ProgramRewriter.Mode.LAUNCHER_WITH_REAL_CLOCKS ? null : to(threadCalls, call.name(), call);
            case "java/lang/Thread.getPriority", "java/lang/Thread.setPriority" ->
                call.owner().descriptorString().equals("Ljava/lang/Thread;")
                        ? to(THREAD_CALLS, call.name(), call)
                        : null;
            case "java/lang/System.exit", "java/lang/Runtime.exit", "java/lang/Runtime.halt" ->
                agent ? null : to(PLAIN_PROGRAM, "exit", call);
            default -> null;
        };
    }

    /** What to do with a copy of the receiver, if anything. */
    private @Nullable Consumer<CodeBuilder> aboutReceiver(String owner, Call call) {
        boolean mayBeThread =
                owner.equals("java/lang/Thread") || !(owner.startsWith("java/") || owner.startsWith("org/jcsp/"));
        if (mayBeThread && is(call, "interrupt", "()V")) {
            return code -> code.invokestatic(OBSERVED_CALLS, "interrupts", OF_OBJECT);
        }
        if (!observed) {
            return null;
        }
        if (mayBeThread && is(call, "start", "()V")) {
            return code -> code.invokestatic(OBSERVED_CALLS, "starts", OF_OBJECT);
        }
        boolean onMonitor =
                isMonitorMethod(call.name()) && call.type().descriptorString().matches("\\((JI?)?\\)V");
        return onMonitor || SYNCHRONIZER_TYPES.matcher(owner).matches()
                ? code -> code.loadConstant(call.name())
                        .invokestatic(OBSERVED_CALLS, "calls", MethodTypeDesc.of(CD_void, CD_Object, CD_String))
                : null;
    }

    /** A subclass of one of the JDK's names itself as the owner of the methods that it inherits. */
    private String ownerOf(Call call) {
        boolean inherited = call.owner().equals(caller.thisClass().asSymbol())
                && caller.methods().stream()
                        .noneMatch(own -> is(
                                call,
                                own.methodName().stringValue(),
                                own.methodType().stringValue()));
        String descriptor = call.owner().descriptorString();
        return caller.superclass()
                .map(ClassEntry::asInternalName)
                .filter(parent -> inherited && parent.startsWith("java/"))
                .orElse(descriptor.substring(1, descriptor.length() - 1));
    }

    private static boolean is(Call call, String name, String descriptor) {
        return call.name().equals(name) && call.type().descriptorString().equals(descriptor);
    }

    private static Replacement to(ClassDesc target, String name, Call call) {
        MethodTypeDesc type = call.hasReceiver() ? call.type().insertParameterTypes(0, call.owner()) : call.type();
        return (code, _) -> code.invokestatic(target, name, type);
    }
}
