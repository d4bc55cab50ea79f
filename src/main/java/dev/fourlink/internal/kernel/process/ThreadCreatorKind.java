package dev.fourlink.internal.kernel.process;

import dev.fourlink.internal.reflect.UserFrames;
import java.util.List;
import java.util.Set;

/** What kind of code is constructing a thread. */
public enum ThreadCreatorKind {
    /** JCSP's {@code ProcessManager}, whose thread a run never starts; the JDK's scheduler; or a language's runtime. */
    HOUSEKEEPING,
    /** Rewritten code, which will say so if it starts the thread. */
    WATCHED_CODE,
    UNWATCHED_CODE;

    private static final int FRAMES_SEARCHED = 24;
    private static final StackWalker WALKER = StackWalker.getInstance(
            Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES));

    /** Marks a class loader that rewrites all the classes that it defines. */
    public interface WatchingLoader {}

    /** Call from {@link InheritableThreadLocal#childValue}. */
    static ThreadCreatorKind ofThreadUnderConstruction() {
        return WALKER.walk(frames -> of(frames.dropWhile(frame -> frame.getDeclaringClass() != Thread.class)
                .dropWhile(frame -> frame.getDeclaringClass().getPackageName().equals("java.lang"))
                .limit(FRAMES_SEARCHED)
                .toList()));
    }

    private static ThreadCreatorKind of(List<StackWalker.StackFrame> callers) {
        boolean scheduling = callers.stream()
                .takeWhile(frame -> frame.getDeclaringClass().getModule() == Thread.class.getModule())
                .map(StackWalker.StackFrame::getClassName)
                .anyMatch(name -> name.equals("jdk.internal.misc.CarrierThread")
                        || name.equals("java.util.concurrent.DelayScheduler"));
        if (scheduling) {
            return HOUSEKEEPING;
        }
        for (StackWalker.StackFrame frame : callers) {
            boolean runtime = UserFrames.isLanguageRuntime(frame.getClassName());
            if (frame.getClassName().startsWith("org.jcsp.lang.ProcessManager")
                    || (runtime && frame.getMethodName().equals("<clinit>"))) {
                return HOUSEKEEPING;
            }
            if (runtime || !(frame.getDeclaringClass().getClassLoader() instanceof WatchingLoader)) {
                break;
            }
            if (!frame.getMethodName().equals("<init>")) {
                return WATCHED_CODE;
            }
        }
        return UNWATCHED_CODE;
    }
}
