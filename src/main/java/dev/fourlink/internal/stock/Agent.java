package dev.fourlink.internal.stock;

import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Set;

/** The entry point of {@code -javaagent:fourlink.jar}. It opens {@code java.lang}, which our own run queues need, and puts JCSP's own classes on the kernel whenever a process uses them. */
public final class Agent {
    private Agent() {}

    public static void premain(String arguments, Instrumentation instrumentation) {
        instrumentation.redefineModule(
                Thread.class.getModule(),
                Set.of(),
                Map.of(),
                Map.of("java.lang", Set.of(Agent.class.getModule())),
                Set.of(),
                Map.of());
        instrumentation.addTransformer(new JcspTransformer());
    }
}
