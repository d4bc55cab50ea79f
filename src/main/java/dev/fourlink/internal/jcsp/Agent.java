package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.resume.Weaving;
import dev.fourlink.internal.rewriting.ProgramTransformer;
import dev.fourlink.internal.rewriting.WeavingTransformer;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The entry point of {@code -javaagent:fourlink.jar}. It opens {@code java.lang}, which our own run queues need, and
 * puts JCSP's own classes on the kernel whenever a process uses them. It also rewrites and weaves the classes that use
 * JCSP.
 */
public final class Agent {
    private static final AtomicBoolean AT_WORK = new AtomicBoolean();

    private Agent() {}

    /**
     * Does the agent's job on JCSP in a JVM that has no agent, unless it is done. Call it before JCSP's classes are
     * used. The launcher does this, as a JVM with any agent tells its tool interface of every switch of virtual
     * threads, which takes half as long again as the rendezvous itself.
     */
    public static void installDelegates() {
        if (AT_WORK.compareAndSet(false, true)) {
            JcspTransformer.defineAll();
        }
    }

    public static void premain(String arguments, Instrumentation instrumentation) {
        instrumentation.redefineModule(
                Thread.class.getModule(),
                Set.of(),
                Map.of(),
                Map.of("java.lang", Set.of(Agent.class.getModule())),
                Set.of(),
                Map.of());
        AT_WORK.set(true);
        instrumentation.addTransformer(new JcspTransformer());
        // One that can retransform comes after JaCoCo's, which knows a class by the bytes that it is given.
        instrumentation.addTransformer(new ProgramTransformer(), instrumentation.isRetransformClassesSupported());
        if (Weaving.isOn()) {
            instrumentation.addTransformer(new WeavingTransformer(), instrumentation.isRetransformClassesSupported());
            Weaving.noteAgent();
        }
    }
}
