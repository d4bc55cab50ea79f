package dev.fourlink.internal.stock;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.invoke.MethodHandles;
import java.security.ProtectionDomain;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/**
 * Says which of JCSP's classes get stand-ins, as they are loaded. They are the few that wait, wake or read the clock. The rest of JCSP, from
 * its factories to call channels, crews, symmetric channels and plugNplay, is built on these.
 */
final class JcspTransformer implements ClassFileTransformer {
    private static final String PACKAGE = "org/jcsp/lang/";
    private static final SequencedMap<String, Rewriter> REWRITERS = rewriters();

    /** Loads them all now, rewritten. None may have been loaded yet. */
    static void defineAll() {
        try {
            MethodHandles.Lookup jcsp = MethodHandles.privateLookupIn(CSProcess.class, MethodHandles.lookup());
            for (Map.Entry<String, Rewriter> type : REWRITERS.entrySet()) {
                try (InputStream code =
                        Objects.requireNonNull(CSProcess.class.getResourceAsStream(type.getKey() + ".class"))) {
                    jcsp.defineClass(type.getValue().rewrite(code.readAllBytes()));
                }
            }
        } catch (IOException | IllegalAccessException e) {
            throw new IllegalStateException("JCSP's classes cannot be rewritten", e);
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] code) {
        if (name == null
                || !name.startsWith(PACKAGE)
                || redefined != null
                || loader != JcspTransformer.class.getClassLoader()) {
            return null;
        }
        Rewriter rewriter = REWRITERS.get(name.substring(PACKAGE.length()));
        try {
            return rewriter == null ? null : rewriter.rewrite(code);
        } catch (RuntimeException e) {
            // The JVM would drop this exception and load the class as it was, which would half work.
            System.err.println("fourlink: the agent cannot rewrite " + name + "; it needs JCSP 1.1-rc5: " + e);
            return new byte[] {0};
        }
    }

    /** By simple name. A class comes after any that it extends. */
    private static SequencedMap<String, Rewriter> rewriters() {
        var all = new LinkedHashMap<String, Rewriter>();
        Stream.of(
                        "One2OneChannelImpl",
                        "BufferedOne2OneChannel",
                        "PoisonableOne2OneChannelImpl",
                        "PoisonableBufferedOne2OneChannel",
                        "Any2OneImpl",
                        "One2AnyImpl",
                        "Any2AnyImpl")
                .forEach(name -> all.put(name, channel("StockChannel$OfObjects")));
        Stream.of(
                        "One2OneChannelIntImpl",
                        "BufferedOne2OneChannelIntImpl",
                        "PoisonableOne2OneChannelIntImpl",
                        "PoisonableBufferedOne2OneChannelInt",
                        "Any2OneIntImpl",
                        "One2AnyIntImpl",
                        "Any2AnyIntImpl")
                .forEach(name -> all.put(name, channel("StockChannel$OfInts")));
        Stream.of("One2AnyCallChannel", "Any2AnyCallChannel")
                .forEach(name -> all.put(name, new Rewriter("StockLock", Set.of(), Set.of(), Set.of("accept"))));
        all.put("Alternative", Rewriter.replacing("StockAlternative", "priSelect", "fairSelect"));
        all.put("CSTimer", Rewriter.replacing("StockTimer", "read", "after", "sleep", "enable", "disable"));
        all.put("Parallel", Rewriter.replacing("StockParallel", "run"));
        all.put("ProcessManager", Rewriter.replacing("StockManager", "interrupt", "join", "start"));
        all.put("Barrier", Rewriter.replacing("StockBarrier", "reset", "sync", "enroll", "resign"));
        all.put("Bucket", Rewriter.replacing("StockBarrier", "fallInto", "flush", "holding"));
        all.put("AltingBarrierBase", Rewriter.replacing("StockBarrier"));
        all.put(
                "AltingBarrier",
                new Rewriter(
                        "StockAltingBarrier",
                        Set.of("enable", "disable"),
                        Set.of("expand", "contract", "resign", "enroll", "reset"),
                        Set.of()));
        all.put("Stop", Rewriter.replacing("StockOddments", "run"));
        all.put("Crew", Rewriter.replacing("StockOddments", "finalize"));
        return all;
    }

    private static Rewriter channel(String standIn) {
        return Rewriter.replacing(
                standIn,
                "read",
                "write",
                "startRead",
                "endRead",
                "readerEnable",
                "readerDisable",
                "readerPending",
                "readerPoison",
                "writerPoison");
    }
}
