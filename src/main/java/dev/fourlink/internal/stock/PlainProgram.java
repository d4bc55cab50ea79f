package dev.fourlink.internal.stock;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.fourlink.internal.kernel.Proc;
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
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import org.jcsp.lang.ProcessInterruptedException;

/**
 * What a program that expects a JVM of its own needs from a run. The command line loads its classes through {@link #rewrite}, which sends their calls of
 * {@code Thread.sleep} and {@code System.exit} here.
 */
public final class PlainProgram {
    private static final ClassDesc SELF = ClassDesc.of(PlainProgram.class.getName());
    private static final Set<Thread> MEANT_AS_DAEMONS =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private static final Duration SPIN = Duration.ofNanos(100_000);

    private PlainProgram() {}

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

    /** The class loader of a program, which hears of its {@code System.exit}. */
    public interface Host {
        /** Returns whether this status fails the run, rather than ending it. */
        boolean exits(int status);
    }

    /**
     * Call at the end of {@code main}: waits, as the JVM would, for the threads that the program started. A process is a daemon thread, and so are all that it
     * makes, so it goes by whether the program asked for a daemon.
     */
    public static void awaitThreads() {
        Proc self = Proc.current("main");
        while (self.run().outsiders().started().stream().anyMatch(PlainProgram::keepsJvmAlive)) {
            self.run()
                    .requireLive(
                            self, "a thread of its own that outlives it", "Use JCSP's Parallel in place of threads");
            self.sleep(Duration.ofMillis(2).toNanos());
        }
    }

    public static void sleep(long millis) throws InterruptedException {
        sleep(millis, 0);
    }

    public static void sleep(long millis, int nanos) throws InterruptedException {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        sleep(Duration.ofMillis(millis).plusNanos(nanos));
    }

    public static void sleep(TimeUnit unit, long length) throws InterruptedException {
        sleep(Duration.ofNanos(unit.toNanos(length)));
    }

    public static void sleep(Duration length) throws InterruptedException {
        Proc self = Proc.currentOrNull();
        try {
            if (self == null) {
                Thread.sleep(length);
            } else {
                self.sleep(TimeUnit.NANOSECONDS.convert(length));
            }
        } catch (ProcessInterruptedException e) {
            throw (InterruptedException) new InterruptedException("sleep interrupted").initCause(e);
        }
    }

    public static void exit(int status) {
        Proc self = Proc.currentOrNull();
        if (self == null) {
            System.exit(status);
            return;
        }
        Class<?> caller = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type -> type != PlainProgram.class)
                        .findFirst())
                .orElseThrow();
        throw caller.getClassLoader() instanceof Host host && host.exits(status)
                ? self.run().failNow(self, new IllegalStateException("the program exits with status " + status))
                : self.run().finishNow(self);
    }

    /** Stands for {@code Runtime.exit} and {@code Runtime.halt}. */
    public static void exit(Runtime runtime, int status) {
        exit(status);
    }

    /** Stands for {@code Thread.yield} and {@code Thread.onSpinWait}. Where processes take turns, a spinner must give up its turn and let time pass. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static void spin() {
        Proc self = Proc.currentOrNull();
        if (self == null || self.run().scheduler().isLive()) {
            Thread.yield();
        } else {
            self.sleep(SPIN.toNanos());
        }
    }

    public static void noteDaemon(Object receiver, boolean daemon) {
        if (receiver instanceof Thread thread && daemon) {
            MEANT_AS_DAEMONS.add(thread);
        }
    }

    private static boolean keepsJvmAlive(Thread thread) {
        boolean librarys = thread.getClass() != Thread.class
                && (thread.getClass().getModule().isNamed()
                        || thread.getClass().getName().startsWith("org.jcsp."));
        return !thread.isDaemon() || (!librarys && !MEANT_AS_DAEMONS.contains(thread));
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
                code.invokestatic(SELF, "spin", call.typeSymbol());
                return;
            }
            if (call.opcode() == Opcode.INVOKESTATIC
                    && List.of("java/lang/Thread.sleep", "java/lang/System.exit")
                            .contains(method)) {
                code.invokestatic(SELF, call.name().stringValue(), call.typeSymbol());
                return;
            }
            if (List.of("java/util/concurrent/TimeUnit.sleep", "java/lang/Runtime.exit", "java/lang/Runtime.halt")
                    .contains(method)) {
                code.invokestatic(
                        SELF,
                        method.endsWith(".sleep") ? "sleep" : "exit",
                        call.typeSymbol().insertParameterTypes(0, call.owner().asSymbol()));
                return;
            }
            if (call.opcode() == Opcode.INVOKEVIRTUAL
                    && method.endsWith(".setDaemon")
                    && call.type().equalsString("(Z)V")) {
                code.dup2().invokestatic(SELF, "noteDaemon", MethodTypeDesc.of(CD_void, CD_Object, CD_boolean));
            }
        }
        code.with(element);
    }
}
