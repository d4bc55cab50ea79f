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
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import org.jcsp.util.filter.Filter;
import org.jspecify.annotations.Nullable;

/**
 * Says which of JCSP's classes get stand-ins, as they are loaded. They are the few that wait, wake or read the clock. The rest of JCSP, from
 * its factories to call channels, crews, symmetric channels and plugNplay, is built on these.
 */
final class JcspTransformer implements ClassFileTransformer {
    private static final String PACKAGE = "org/jcsp/lang/";
    private static final String FILTERS = "org/jcsp/util/filter/";
    private static final SequencedMap<String, Rewriter> REWRITERS = rewriters();

    /** Loads them all now, rewritten. None may have been loaded yet. */
    static void defineAll() {
        try {
            for (Map.Entry<String, Rewriter> type : REWRITERS.entrySet()) {
                Class<?> neighbour = type.getKey().startsWith(FILTERS) ? Filter.class : CSProcess.class;
                try (InputStream code =
                        Objects.requireNonNull(neighbour.getResourceAsStream("/" + type.getKey() + ".class"))) {
                    MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup())
                            .defineClass(type.getValue().rewrite(code.readAllBytes()));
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
        if (name == null || redefined != null || loader != JcspTransformer.class.getClassLoader()) {

            return null;
        }
        Rewriter rewriter = REWRITERS.get(name);
        try {
            return rewriter == null ? null : rewriter.rewrite(code);
        } catch (RuntimeException e) {
            // The JVM would drop this exception and load the class as it was, which would half work.
            System.err.println("fourlink: the agent cannot rewrite " + name + "; it needs JCSP 1.1-rc5: " + e);
            return new byte[] {0};
        }
    }

    /** By internal name. A class comes after any that it extends. */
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
                .forEach(name -> all.put(name, Rewriter.locking("accept")));
        all.put("Alternative", Rewriter.replacing("StockAlternative", "priSelect", "fairSelect"));
        all.put("CSTimer", Rewriter.replacing("StockTimer", "read", "after", "sleep", "enable", "disable"));
        all.put("Parallel", Rewriter.replacing("StockParallel", "run", "destroy", "resetDestroy"));
        all.put("PriParallel", Rewriter.replacing("StockOddments", "getPriority", "setPriority"));
        all.put(
                "ProcessManager",
                Rewriter.replacing("StockManager", "interrupt", "join", "start", "run")
                        .following("setPriority"));
        all.put("Barrier", Rewriter.replacing("StockBarrier", "reset", "sync", "enroll", "resign"));
        all.put("Bucket", Rewriter.replacing("StockBarrier", "fallInto", "flush", "holding"));
        all.put("AltingBarrierBase", Rewriter.replacing("StockBarrier"));
        all.put(
                "AltingBarrier",
                Rewriter.replacing("StockAltingBarrier", "enable", "disable")
                        .following("expand", "contract", "resign", "enroll", "reset")
                        .preceding("expand", "contract"));
        all.put("Stop", Rewriter.replacing("StockOddments", "run"));
        all.put("Crew", Rewriter.replacing("StockOddments", "finalize"));
        var named = new LinkedHashMap<String, Rewriter>();
        all.forEach((name, rewriter) -> named.put(PACKAGE + name, rewriter));
        named.put(FILTERS + "FilteredSharedChannelInputWrapper", filtering("read", "Read"));
        named.put(FILTERS + "FilteredSharedChannelOutputWrapper", filtering("write", "Write"));
        return named;
    }

    private static Rewriter filtering(String operation, String side) {
        String filter = side + "Filter";
        return Rewriter.locking(operation, "add" + filter, "remove" + filter, "get" + filter, "get" + filter + "Count");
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
